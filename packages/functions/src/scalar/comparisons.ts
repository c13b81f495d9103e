import {
  BOOLEAN,
  type BytesVector,
  compareValues,
  type DataType,
  DOUBLE,
  eitherNull,
  int32Vector,
  isNested,
  isNull,
  isNumeric,
  isOrderable,
  layoutOf,
  newInts,
  ownNulls,
  rowComparator,
  runKernel,
  structOf,
  usedNulls,
  type Value,
  type Vector,
} from '@tidemark/columnar';
import { asDecimal, commonType, commonTypeOf } from '../coercion.ts';
import { type Binding, type Call, infix, mismatch, scalar, type ScalarFunction } from '../definition.ts';

/** The type in which the two arguments are compared. */
function comparedType(call: Call): DataType {
  const hasDecimal = call.types.some((type) => type.kind === 'decimal');
  const [a, b] = call.args.map((arg) => (hasDecimal && /int$/.test(arg.type.kind) ? asDecimal(arg) : arg.type));
  const type = sharedType(a, b, call.ansi);
  if (!type || !isOrderable(type)) throw mismatch(call, 'two values of one type that has an order');
  return type;
}

function sharedType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if (a.kind === 'struct' && b.kind === 'struct' && a.fields.length === b.fields.length) {
    // Structs compare by position, whatever their fields are called.
    return commonType(a, structOf(b.fields.map(({ type }, i) => ({ name: a.fields[i].name, type }))), ansi);
  }
  const other = a.kind === 'string' ? b : b.kind === 'string' ? a : undefined;
  if (ansi || !other || other.kind === 'void' || isNested(other)) return commonType(a, b, ansi);
  return other.kind === 'decimal' ? DOUBLE : other;
}

function bindComparison(call: Call, operator: string, holds: (order: number) => boolean): Binding {
  const type = comparedType(call);
  const typing = { takes: [type, type], returns: BOOLEAN };
  if (layoutOf(type) === 'float64' || layoutOf(type) === 'int32') {
    const formula = isNumeric(type) ? `a === a && b === b ? +(a ${operator} b) : NaN` : `+(a ${operator} b)`;
    return { ...typing, formula, row: (a: Value, b: Value) => holds(compareValues(a, b)) };
  }
  if (operator === '===' && (type.kind === 'string' || type.kind === 'binary'))
    return { ...typing, vector: equalBytes };
  const outcomes = Int32Array.from([-1, 0, 1], (order) => Number(holds(order)));
  const vector = ([left, right]: readonly Vector[], length: number): Vector => {
    const compare = rowComparator(type, left, right);
    const values = newInts(length);
    const nulls = eitherNull(left.nulls, right.nulls);
    for (let row = 0; row < length; row++) {
      if (nulls === null || nulls[row] === 0) values[row] = outcomes[Math.sign(compare(row, row)) + 1];
    }
    return int32Vector(values, nulls);
  };
  return { ...typing, vector };
}

function equalBytes(args: readonly Vector[], length: number): Vector {
  const [left, right] = args as readonly BytesVector[];
  const values = newInts(length);
  runKernel('equalBytes', [left.data, left.starts, left.ends, right.data, right.starts, right.ends, length], [values]);
  return int32Vector(values, eitherNull(left.nulls, right.nulls));
}

const comparison = (symbol: string, summary: string, holds: (order: number) => boolean): ScalarFunction =>
  scalar(
    `${symbol}(left, right)`,
    summary,
    (call) => bindComparison(call, symbol === '=' ? '===' : symbol, holds),
    infix(symbol),
  );

export const equal = comparison('=', 'Whether the two are equal. NaN equals NaN.', (order) => order === 0);
export const less = comparison('<', 'Whether the first is less.', (order) => order < 0);
export const atMost = comparison('<=', 'Whether the first is less or equal.', (order) => order <= 0);
export const greater = comparison('>', 'Whether the first is greater.', (order) => order > 0);
export const atLeast = comparison('>=', 'Whether the first is greater or equal.', (order) => order >= 0);

export const equalNull = scalar(
  '<=>(left, right)',
  'Whether the two are equal, or both null.',
  (call) => {
    const type = comparedType(call);
    return {
      takes: [type, type],
      returns: BOOLEAN,
      seesNulls: true,
      row: (a: Value, b: Value) => compareValues(a, b) === 0,
    };
  },
  infix('<=>', ['equal_null']),
);

export const isIn = scalar(
  'in(value, ...list)',
  'Whether the value is in the list; null if it is not and the list holds a null.',
  (call) => {
    const type = commonTypeOf(call);
    if (!isOrderable(type)) throw mismatch(call, 'values that have an order');
    const vector = ([value, ...list]: readonly Vector[], length: number): Vector => {
      const found = newInts(length);
      const nulls = ownNulls(value.nulls, length);
      for (const item of list) {
        const compare = rowComparator(type, value, item);
        for (let row = 0; row < length; row++) {
          if (found[row] || isNull(value, row)) continue;
          if (isNull(item, row)) nulls[row] = 1;
          else if (compare(row, row) === 0) [found[row], nulls[row]] = [1, 0];
        }
      }
      return int32Vector(found, usedNulls(nulls));
    };
    return { takes: call.types.map(() => type), returns: BOOLEAN, vector };
  },
  { display: ([value, ...list]) => `(${value} IN (${list.join(', ')}))` },
);

function bindNullTest(whenNull: 0 | 1): Binding {
  const vector = ([{ nulls }]: readonly Vector[], length: number): Vector => {
    const values = newInts(length).fill(whenNull ^ 1);
    if (nulls) for (let row = 0; row < length; row++) values[row] ^= nulls[row];
    return int32Vector(values);
  };
  return { returns: BOOLEAN, vector };
}

export const isnull = scalar('isnull(col)', 'Whether the value is null.', () => bindNullTest(1), {
  display: ([value]) => `(${value} IS NULL)`,
});

export const isnotnull = scalar('isnotnull(col)', 'Whether the value is not null.', () => bindNullTest(0), {
  display: ([value]) => `(${value} IS NOT NULL)`,
});

function bindOutermost(call: Call, sign: 1 | -1): Binding {
  const returns = commonTypeOf(call);
  if (!isOrderable(returns)) throw mismatch(call, 'values that have an order');
  const row = (...values: Value[]): Value =>
    values.reduce((best, value) =>
      value !== null && (best === null || sign * compareValues(value, best) > 0) ? value : best,
    );
  return { takes: call.types.map(() => returns), returns, seesNulls: true, row };
}

export const greatest = scalar('greatest(col1, col2, ...cols)', 'The greatest value that is not null.', (call) =>
  bindOutermost(call, 1),
);

export const least = scalar('least(col1, col2, ...cols)', 'The least value that is not null.', (call) =>
  bindOutermost(call, -1),
);
