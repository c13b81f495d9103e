import {
  BIGINT,
  type DecimalType,
  divideRounded,
  DOUBLE,
  isFloating,
  isInterval,
  magnitude,
  rescale,
  type Value,
} from '@tidemark/columnar';
import { numericType } from '../coercion.ts';
import { type Binding, type Call, failOrNull, infix, mismatch, scalar } from '../definition.ts';
import {
  adjustedDecimal,
  bindArithmetic,
  fitDecimal,
  fitInteger,
  operandTypes,
  type Operation,
  wholeDigits,
} from './number-arithmetic.ts';
import { bindTimeArithmetic } from './time-arithmetic.ts';

const sumDigits: Operation['digits'] = (a, b) => [
  Math.max(wholeDigits(a), wholeDigits(b)) + 1,
  Math.max(a.scale, b.scale),
];

function byZero(call: Call, code: 'DIVIDE_BY_ZERO' | 'REMAINDER_BY_ZERO'): null {
  return failOrNull(
    call.ansi,
    code,
    `\`${call.name}\` was given a divisor of zero. Use nullif(divisor, 0) to get null in its place.`,
  );
}

export const add = scalar(
  '+(left, right)',
  'The sum of two numbers, or a time moved on by an interval.',
  (call) =>
    bindTimeArithmetic(call, 1) ??
    bindArithmetic(call, { formula: 'a + b', floating: (a, b) => a + b, exact: (a, b) => a + b, digits: sumDigits }),
  infix('+'),
);

export const subtract = scalar(
  '-(left, right)',
  'The difference of two numbers or times, or a time moved back by an interval.',
  (call) =>
    bindTimeArithmetic(call, -1) ??
    bindArithmetic(call, { formula: 'a - b', floating: (a, b) => a - b, exact: (a, b) => a - b, digits: sumDigits }),
  infix('-'),
);

export const multiply = scalar(
  '*(left, right)',
  'The product of two numbers.',
  (call) =>
    bindArithmetic(call, {
      formula: 'a * b',
      floating: (a, b) => a * b,
      exact: (a, b) => a * b,
      digits: (a, b) => [wholeDigits(a) + wholeDigits(b) + 1, a.scale + b.scale],
      addsScales: true,
    }),
  infix('*'),
);

export const divide = scalar(
  '/(left, right)',
  'The quotient: a decimal for decimals, and otherwise a double.',
  (call) => {
    const [a, b] = call.types.some((type) => type.kind === 'string') ? [DOUBLE, DOUBLE] : operandTypes(call);
    if (a.kind === 'decimal' && b.kind === 'decimal') return bindDecimalDivision(call, a, b);
    const row = (x: number, y: number): Value => (y === 0 ? byZero(call, 'DIVIDE_BY_ZERO') : x / y);
    return { takes: [DOUBLE, DOUBLE], returns: DOUBLE, row, formula: 'b === 0 ? NaN : a / b' };
  },
  infix('/'),
);

function bindDecimalDivision(call: Call, a: DecimalType, b: DecimalType): Binding {
  const returns = adjustedDecimal(wholeDigits(a) + b.scale, Math.max(6, a.scale + b.precision + 1));
  const row = (x: bigint, y: bigint): Value => {
    if (y === 0n) return byZero(call, 'DIVIDE_BY_ZERO');
    return fitDecimal(
      divideRounded(rescale(x, 0, returns.scale + b.scale), rescale(y, 0, a.scale)),
      returns,
      call.ansi,
    );
  };
  return { takes: [a, b], returns, row };
}

export const div = scalar(
  'div(left, right)',
  'The quotient cut to a whole number.',
  (call) => {
    const [a, b] = operandTypes(call);
    if (isFloating(a)) throw mismatch(call, 'integers or decimals');
    const [scaleA, scaleB] = [a, b].map((type) => (type.kind === 'decimal' ? type.scale : 0));
    const row = (x: number | bigint, y: number | bigint): Value =>
      BigInt(y) === 0n
        ? byZero(call, 'DIVIDE_BY_ZERO')
        : fitInteger(rescale(BigInt(x), 0, scaleB) / rescale(BigInt(y), 0, scaleA), BIGINT, call);
    return { takes: [a, b], returns: BIGINT, row, formula: scaleA === scaleB ? '(a - (a % b)) / b' : undefined };
  },
  { display: ([left, right]) => `(${left} div ${right})` },
);

function remainder(call: Call, positive: boolean): Binding {
  return bindArithmetic(call, {
    formula: positive ? 'a % b < 0 ? ((a % b) + b) % b : a % b' : 'a % b',
    floating: (a, b) =>
      b === 0 ? byZero(call, 'REMAINDER_BY_ZERO') : positive && a % b < 0 ? ((a % b) + b) % b : a % b,
    exact: (a, b) =>
      b === 0n ? byZero(call, 'REMAINDER_BY_ZERO') : positive && a % b < 0n ? ((a % b) + b) % b : a % b,
    digits: (a, b) => [Math.min(wholeDigits(a), wholeDigits(b)), Math.max(a.scale, b.scale)],
  });
}

export const mod = scalar(
  '%(left, right)',
  'The remainder, with the sign of the dividend.',
  (call) => remainder(call, false),
  infix('%', ['mod']),
);

export const pmod = scalar('pmod(dividend, divisor)', 'The remainder, made positive.', (call) => remainder(call, true));

function bindSignChange(
  call: Call,
  formula: string,
  floating: (value: number) => number,
  exact: (value: bigint) => bigint,
): Binding {
  const type = isInterval(call.types[0]) ? call.types[0] : numericType(call);
  const row = (value: number | bigint): Value => {
    if (isFloating(type)) return floating(value as number);
    return type.kind === 'decimal' ? exact(value as bigint) : fitInteger(exact(BigInt(value)), type, call);
  };
  return { takes: [type], returns: type, row, formula };
}

export const negative = scalar(
  'negative(col)',
  'The value with its sign changed.',
  (call) =>
    bindSignChange(
      call,
      '-a',
      (value) => -value,
      (value) => -value,
    ),
  {
    aliases: ['negate', 'unary-'],
    display: ([value], name) => (name === 'unary-' ? `(- ${value})` : `negative(${value})`),
  },
);

export const abs = scalar('abs(col)', 'The value without its sign.', (call) =>
  bindSignChange(call, 'Math.abs(a)', Math.abs, magnitude),
);
