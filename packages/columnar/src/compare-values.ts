// Spark's order: null first, NaN after every number and equal to itself, -0 equal to 0, text by code point.
import type { Value } from './values.ts';

export function compareDoubles(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return a === b ? 0 : Number(a !== a) - Number(b !== b);
}

/** Compares two values of one type. */
export function compareValues(a: Value, b: Value): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  if (typeof a === 'number') return compareDoubles(a, b as number);
  if (typeof a === 'string') return compareText(a, b as string);
  if (typeof a !== 'object') return a < b ? -1 : a > b ? 1 : 0;
  if (a instanceof Uint8Array) return Buffer.compare(a, b as Uint8Array);
  const others = b as readonly Value[];
  for (let i = 0; i < Math.min(a.length, others.length); i++) {
    const order = compareValues(a[i], others[i]);
    if (order !== 0) return order;
  }
  return a.length - others.length;
}

/** JavaScript's own order is by UTF-16 unit, which puts an emoji before U+FF5E. */
function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  let at = 0;
  while (at < shared && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
