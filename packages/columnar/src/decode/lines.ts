// Finding bytes four at a time. In `(word - 0x01010101) & ~word & 0x80808080`, the lowest set bit marks the first
// zero byte of the word. An XOR first turns any wanted byte into zero, and a larger subtrahend finds small bytes.

export const LF = 0x0a;
export const CR = 0x0d;

/** A byte in all four places of a word. */
export function repeated(byte: number): number {
  return Math.imul(byte, 0x01010101);
}

/** The place in its word of the first byte that `marks` marks. */
export function firstMarked(marks: number): number {
  return (31 - Math.clz32(marks & -marks)) >> 3;
}

/** The first LF or CR from `at` on, or `end`. */
export function findLineEnd(data: Uint8Array, view: DataView, at: number, end: number): number {
  while (at + 4 <= end) {
    const word = view.getInt32(at, true);
    const marks = (word - 0x0e0e0e0e) & ~word & 0x80808080;
    if (marks === 0) {
      at += 4;
      continue;
    }
    at += firstMarked(marks);
    if (data[at] === LF || data[at] === CR) return at;
    at++;
  }
  while (at < end && data[at] !== LF && data[at] !== CR) at++;
  return at;
}

/** The start of the line after the one that ends at `at`, or -1 if only more bytes can tell. */
export function nextLine(data: Uint8Array, at: number, end: number, final: boolean): number {
  if (at >= end) return final ? end : -1;
  if (data[at] === LF) return at + 1;
  if (at + 1 < end) return data[at + 1] === LF ? at + 2 : at + 1;
  return final ? end : -1;
}

export function guessLineStart(data: Uint8Array, at: number): number {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  return nextLine(data, findLineEnd(data, view, at, data.length), data.length, false);
}
