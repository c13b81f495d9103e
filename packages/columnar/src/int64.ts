// A 64-bit integer is stored as two 32-bit words. Hot loops read it as a double, which is exact up to 2^53, and turn
// to BigInt only for the rare value beyond.

export const TWO_32 = 4294967296;
export const MAX_INT64 = 2n ** 63n - 1n;
export const MIN_INT64 = -(2n ** 63n);

/** The nearest double. It is exact when `isExact` holds for it. */
export function getNumber(words: Int32Array, row: number): number {
  return words[2 * row + 1] * TWO_32 + (words[2 * row] >>> 0);
}

export function setNumber(words: Int32Array, row: number, integer: number): void {
  words[2 * row] = integer | 0;
  words[2 * row + 1] = Math.floor(integer / TWO_32);
}

export function isExact(integer: number): boolean {
  return Math.abs(integer) <= Number.MAX_SAFE_INTEGER;
}

export function getBigInt(words: Int32Array, row: number): bigint {
  const near = getNumber(words, row);
  return isExact(near) ? BigInt(near) : (BigInt(words[2 * row + 1]) << 32n) + BigInt(words[2 * row] >>> 0);
}

/** Keeps the low 64 bits. */
export function setBigInt(words: Int32Array, row: number, integer: bigint): void {
  words[2 * row] = Number(BigInt.asIntN(32, integer));
  words[2 * row + 1] = Number(BigInt.asIntN(32, integer >> 32n));
}

export function fitsBits(integer: bigint, bits: number): boolean {
  return BigInt.asIntN(bits, integer) === integer;
}

export function floorDiv(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  return dividend % divisor !== 0n && dividend < 0n !== divisor < 0n ? quotient - 1n : quotient;
}

export function floorMod(dividend: bigint, divisor: bigint): bigint {
  return dividend - floorDiv(dividend, divisor) * divisor;
}

/** The high and low words, as a kernel takes a 64-bit argument. */
export function wordsOf(integer: bigint): [high: number, low: number] {
  return [Number(BigInt.asIntN(32, integer >> 32n)), Number(BigInt.asIntN(32, integer))];
}
