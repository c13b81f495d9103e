// JavaScript's bit operators work alike on two numbers and on two BigInts, so one function serves every width.
import { BIGINT, type DataType, INT, isIntegral } from '@tidemark/columnar';
import { commonTypeOf } from '../coercion.ts';
import { type Call, infix, mismatch, scalar, type ScalarFunction } from '../definition.ts';

export function bitsType(call: Call): DataType {
  const type = commonTypeOf(call);
  if (isIntegral(type)) return type;
  if (type.kind === 'void') return INT;
  throw mismatch(call, 'integers');
}

function bitOperator(symbol: string, summary: string, row: (a: bigint, b: bigint) => bigint): ScalarFunction {
  return scalar(
    `${symbol}(left, right)`,
    summary,
    (call) => ({ takes: [bitsType(call), bitsType(call)], returns: bitsType(call), row }),
    infix(symbol),
  );
}

export const bitAnd = bitOperator('&', 'The bits that are set in both.', (a, b) => a & b);
export const bitOr = bitOperator('|', 'The bits that are set in either.', (a, b) => a | b);
export const bitXor = bitOperator('^', 'The bits that are set in just one.', (a, b) => a ^ b);

export const bitNot = scalar(
  '~(col)',
  'Each bit inverted.',
  (call) => ({ takes: [bitsType(call)], returns: bitsType(call), row: (a: bigint) => ~a }),
  { aliases: ['bitwise_not'], display: ([value]) => `~${value}` },
);

/** As in Java, the distance is taken modulo the width. */
function shift(
  name: string,
  summary: string,
  ofInt: (value: number, by: number) => number,
  ofLong: (value: bigint, by: bigint) => bigint,
): ScalarFunction {
  return scalar(`${name}(col, numBits)`, summary, ({ types: [type] }) =>
    type.kind === 'bigint'
      ? {
          takes: [BIGINT, INT],
          returns: BIGINT,
          row: (value: bigint, by: number) => BigInt.asIntN(64, ofLong(value, BigInt(by & 63))),
        }
      : { takes: [INT, INT], returns: INT, row: ofInt },
  );
}

export const shiftleft = shift(
  'shiftleft',
  'The bits moved left.',
  (a, by) => a << by,
  (a, by) => a << by,
);
export const shiftright = shift(
  'shiftright',
  'The bits moved right, with the sign kept.',
  (a, by) => a >> by,
  (a, by) => a >> by,
);
export const shiftrightunsigned = shift(
  'shiftrightunsigned',
  'The bits moved right, with zeros coming in.',
  (a, by) => (a >>> by) | 0,
  (a, by) => BigInt.asUintN(64, a) >> by,
);
