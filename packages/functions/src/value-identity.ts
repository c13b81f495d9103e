import type { Value } from '@tidemark/columnar';

/** A key for a `Map` or `Set`, which is the same for values that SQL calls equal. */
export function identityOf(value: Value): unknown {
  if (value === null || typeof value !== 'object') return value;
  return JSON.stringify(
    Array.from(value as Iterable<Value>, (part) => (part === null ? null : String(identityOf(part)))),
  );
}

export function distinctValues(values: readonly Value[]): Value[] {
  return [...new Map(values.map((value) => [identityOf(value), value])).values()];
}
