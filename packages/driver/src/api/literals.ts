import { TidemarkError } from '@tidemark/base';
import { BIGINT, BINARY, BOOLEAN, DOUBLE, fitsBits, INT, STRING, TIMESTAMP, VOID } from '@tidemark/columnar';
import { call, literal, parseExpression, type Syntax } from '@tidemark/planner';

/** A JavaScript value that can stand for a constant. A whole number is an int or bigint, and any other a double. */
export type Literal = null | boolean | number | bigint | string | Date | Uint8Array | readonly Literal[];

export function literalOf(value: unknown): Syntax {
  if (value === null) return literal(VOID, null);
  if (typeof value === 'string') return literal(STRING, value);
  if (typeof value === 'boolean') return literal(BOOLEAN, value);
  if (typeof value === 'bigint') return fitsBits(value, 64) ? literal(BIGINT, value) : parseExpression(String(value));
  if (typeof value === 'number') {
    if (Object.is(value, value | 0)) return literal(INT, value);
    return Number.isSafeInteger(value) && value !== 0 ? literal(BIGINT, BigInt(value)) : literal(DOUBLE, value);
  }
  if (value instanceof Date && !Number.isNaN(value.getTime()))
    return literal(TIMESTAMP, BigInt(value.getTime()) * 1000n);
  if (value instanceof Uint8Array) return literal(BINARY, new Uint8Array(value));
  if (Array.isArray(value)) return call('array', ...value.map(literalOf));
  const given = value instanceof Date ? 'An invalid Date' : `A value of type ${typeof value}`;
  throw new TidemarkError(
    'UNSUPPORTED_FEATURE.LITERAL_TYPE',
    `${given} cannot be a constant. Pass a Column, text, a number, a boolean, a Date, bytes, an array or null.`,
  );
}
