type Growable = Uint8Array | Int32Array | Float64Array;

/** The array itself if it has room for `length` values, else a larger copy whose new part is zero. */
export function grown<T extends Growable>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length, 16));
  larger.set(array);
  return larger;
}
