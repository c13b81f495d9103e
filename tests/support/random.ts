/** A small seeded generator (xorshift), so that a failing case can be run again. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) | 1;
    for (let i = 0; i < 5; i++) this.next();
  }

  next() {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) / 2 ** 32;
  }

  /** Both bounds are included. */
  int(low: number, high: number) {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  chance(probability: number) {
    return this.next() < probability;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.int(0, choices.length - 1)];
  }

  list<T>(length: number, make: (index: number) => T): T[] {
    return Array.from({ length }, (_, index) => make(index));
  }

  shuffled<T>(items: readonly T[]): T[] {
    const left = [...items];
    return this.list(items.length, () => left.splice(this.int(0, left.length - 1), 1)[0]);
  }

  text(pieces: readonly string[], most: number) {
    return this.list(this.int(0, most), () => this.pick(pieces)).join('');
  }
}

/** `SEEDS=5000` runs more of them, and `SEED=17` just one. */
export function seeds(count: number) {
  if (process.env.SEED) return [Number(process.env.SEED)];
  return Array.from({ length: Number(process.env.SEEDS ?? count) }, (_, seed) => seed);
}
