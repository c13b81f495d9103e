import { BOOLEAN, DOUBLE } from '@tidemark/columnar';
import { scalar, type ScalarFunction } from '../definition.ts';

function ofDouble(
  name: string,
  summary: string,
  row: (value: number) => number | null,
  aliases?: readonly string[],
): ScalarFunction {
  return scalar(`${name}(col)`, summary, () => ({ takes: [DOUBLE], returns: DOUBLE, row }), {
    aliases,
    display: ([value], called) => `${called === 'ln' || called === 'sign' ? called : called.toUpperCase()}(${value})`,
  });
}

const ofPositive =
  (compute: (value: number) => number) =>
  (value: number): number | null =>
    value <= 0 ? null : compute(value);

export const sqrt = ofDouble('sqrt', 'The square root.', Math.sqrt);
export const cbrt = ofDouble('cbrt', 'The cube root.', Math.cbrt);
export const exp = ofDouble('exp', 'e to this power.', Math.exp);
export const ln = ofDouble('ln', 'The natural logarithm, or null from 0 down.', ofPositive(Math.log));
export const log10 = ofDouble('log10', 'The logarithm to base 10, or null from 0 down.', ofPositive(Math.log10));
export const log2 = ofDouble(
  'log2',
  'The logarithm to base 2, or null from 0 down.',
  ofPositive((value) => Math.log(value) / Math.LN2),
);
export const log1p = ofDouble('log1p', '`ln(1 + col)`, accurate near 0.', (value) =>
  value <= -1 ? null : Math.log1p(value),
);
export const signum = ofDouble('signum', '-1, 0 or 1.', Math.sign, ['sign']);
export const sin = ofDouble('sin', 'The sine.', Math.sin);
export const cos = ofDouble('cos', 'The cosine.', Math.cos);
export const tan = ofDouble('tan', 'The tangent.', Math.tan);
export const asin = ofDouble('asin', 'The inverse sine.', Math.asin);
export const acos = ofDouble('acos', 'The inverse cosine.', Math.acos);
export const atan = ofDouble('atan', 'The inverse tangent.', Math.atan);
export const degrees = ofDouble('degrees', 'Radians as degrees.', (angle) => angle * (180 / Math.PI));
export const radians = ofDouble('radians', 'Degrees as radians.', (angle) => angle * (Math.PI / 180));

export const pi = scalar('pi()', 'The number π.', () => ({ returns: DOUBLE, row: () => Math.PI }));

export const atan2 = scalar('atan2(y, x)', 'The angle of a point, in radians.', () => ({
  takes: [DOUBLE, DOUBLE],
  returns: DOUBLE,
  row: (y: number, x: number) => Math.atan2(y + 0, x + 0),
}));

export const pow = scalar(
  'pow(base, exponent)',
  'The base to a power.',
  () => ({ takes: [DOUBLE, DOUBLE], returns: DOUBLE, row: Math.pow }),
  { aliases: ['power'] },
);

export const log = scalar('log(base, col?)', 'The logarithm to a base. With one argument, `ln`.', ({ types }) => ({
  takes: [DOUBLE, DOUBLE],
  returns: DOUBLE,
  row:
    types.length === 1
      ? ofPositive(Math.log)
      : (base: number, value: number) => (base <= 0 || value <= 0 ? null : Math.log(value) / Math.log(base)),
}));

export const isnan = scalar('isnan(col)', 'Whether the value is NaN. Null is not.', () => ({
  takes: [DOUBLE],
  returns: BOOLEAN,
  seesNulls: true,
  row: Number.isNaN,
}));

export const nanvl = scalar('nanvl(col1, col2)', 'The first value, or the second if that is NaN.', () => ({
  takes: [DOUBLE, DOUBLE],
  returns: DOUBLE,
  seesNulls: true,
  row: (value: number | null, otherwise: number | null) => (Number.isNaN(value) ? otherwise : value),
}));
