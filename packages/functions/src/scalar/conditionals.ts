// These evaluate an argument only on the rows that need it, so that `b <> 0 AND a / b > 1` never divides by zero.
import {
  BOOLEAN,
  concat,
  type DataType,
  type Int32Vector,
  int32Vector,
  isNull,
  newBytes,
  newInts,
  nullVector,
  ownNulls,
  rowComparator,
  rowRange,
  rowsWhere,
  withNulls,
  take,
  takeInts,
  usedNulls,
  type Value,
  type Vector,
} from '@tidemark/columnar';
import { bindCast } from '../cast/cast.ts';
import { kernelOf } from '../kernel.ts';
import { commonTypeOf } from '../coercion.ts';
import { type Binding, type Call, infix, type LazyArgument, scalar } from '../definition.ts';

/** 1 where a boolean is true, and 0 where it is false or null. */
export function truthMask(condition: Vector): Uint8Array {
  const { values, nulls, length } = condition as Int32Vector;
  const mask = newBytes(length);
  mask.set(values);
  if (nulls) for (let row = 0; row < length; row++) mask[row] &= nulls[row] ^ 1;
  return mask;
}

/** `decisive` is the value of either side that settles the result. */
function bindLogic(decisive: 0 | 1): Binding {
  const lazy = ([evaluateLeft, evaluateRight]: readonly LazyArgument[], length: number): Vector => {
    const left = evaluateLeft() as Int32Vector;
    const undecided = newBytes(length);
    for (let row = 0; row < length; row++) undecided[row] = left.values[row] !== decisive || isNull(left, row) ? 1 : 0;
    const rows = rowsWhere(undecided, 1);
    const right = evaluateRight(rows) as Int32Vector;
    const values = newInts(length).fill(decisive);
    const nulls = ownNulls(left.nulls, length);
    for (let i = 0; i < rows.length; i++) {
      if (isNull(right, i)) nulls[rows[i]] = 1;
      else if (right.values[i] === decisive) nulls[rows[i]] = 0;
      else values[rows[i]] = decisive ^ 1;
    }
    return int32Vector(values, usedNulls(nulls));
  };
  return { takes: [BOOLEAN, BOOLEAN], returns: BOOLEAN, lazy };
}

export const and = scalar(
  'and(left, right)',
  'True if both are, false if either is, and otherwise null.',
  () => bindLogic(0),
  infix('AND'),
);

export const or = scalar(
  'or(left, right)',
  'True if either is, false if both are, and otherwise null.',
  () => bindLogic(1),
  infix('OR'),
);

export const not = scalar(
  'not(col)',
  'The opposite.',
  () => ({ takes: [BOOLEAN], returns: BOOLEAN, row: (value: boolean) => !value, formula: '1 - a' }),
  {
    display: ([value]) => `(NOT ${value})`,
  },
);

/** Puts together results that were each computed for some of the rows. Rows with none are null. */
class Patchwork {
  private readonly parts: Vector[];
  private readonly sources: Int32Array;
  private size = 1;

  constructor(type: DataType, length: number) {
    this.parts = [nullVector(type, 1)];
    this.sources = newInts(length);
  }

  set(rows: Int32Array, values: Vector): void {
    for (let i = 0; i < rows.length; i++) this.sources[rows[i]] = this.size++;
    this.parts.push(values);
  }

  finish(): Vector {
    const vector = take(concat(this.parts), this.sources);
    return { ...vector, nulls: vector.nulls && usedNulls(vector.nulls) };
  }
}

/** The arguments are pairs of condition and value, and perhaps one more value for the rest. */
function bindCases(call: Call): Binding {
  const isCondition = (i: number): boolean => i % 2 === 0 && i + 1 < call.types.length;
  const returns = commonTypeOf(
    call,
    call.types.filter((_, i) => !isCondition(i)),
  );
  const lazy = (args: readonly LazyArgument[], length: number): Vector => {
    const result = new Patchwork(returns, length);
    let open = rowRange(0, length);
    for (let i = 0; isCondition(i); i += 2) {
      const holds = truthMask(args[i](open));
      const chosen = takeInts(open, rowsWhere(holds, 1));
      result.set(chosen, args[i + 1](chosen));
      open = takeInts(open, rowsWhere(holds, 0));
    }
    if (args.length % 2 === 1) result.set(open, args[args.length - 1](open));
    return result.finish();
  };
  return { takes: call.types.map((_, i) => (isCondition(i) ? BOOLEAN : returns)), returns, lazy };
}

export const when = scalar(
  "when(condition, 'value', ...'more')",
  'The value of the first condition that holds. Chain `.when()` and `.otherwise()` to it.',
  bindCases,
  {
    display: (args) => {
      const parts = args.map((arg, i) => `${i % 2 === 1 ? 'THEN' : i + 1 < args.length ? 'WHEN' : 'ELSE'} ${arg}`);
      return `CASE ${parts.join(' ')} END`;
    },
  },
);

export const ifElse = scalar('if(condition, whenTrue, otherwise)', 'One value or the other.', bindCases, {
  display: (args) => `(IF(${args.join(', ')}))`,
});

export const nullif = scalar('nullif(col1, col2)', 'The first value, or null if it equals the second.', (call) => {
  const type = commonTypeOf(call);
  const cast = kernelOf(
    bindCast(call.types[0], type, call.ansi ? 'ansi' : 'legacy', call.zone),
    [call.types[0]],
    type,
    call.zone,
  );
  const vector = ([value, other]: readonly Vector[], length: number): Vector => {
    const compared = cast([value], length);
    const compare = rowComparator(type, compared, other);
    const equal = newBytes(length).map((_, row) =>
      Number(!isNull(compared, row) && !isNull(other, row) && compare(row, row) === 0),
    );
    return withNulls(value, usedNulls(equal));
  };
  return { takes: [call.types[0], type], returns: call.types[0], vector };
});

export const coalesce = scalar(
  'coalesce(col, ...cols)',
  'The first value that is not null.',
  (call) => {
    const returns = commonTypeOf(call);
    const lazy = (args: readonly LazyArgument[], length: number): Vector => {
      const result = new Patchwork(returns, length);
      let open = rowRange(0, length);
      for (const evaluate of args) {
        const values = evaluate(open);
        if (open.length === length && !values.nulls) return values;
        result.set(open, values);
        open = values.nulls ? takeInts(open, rowsWhere(values.nulls, 1)) : newInts(0);
      }
      return result.finish();
    };
    return { takes: call.types.map(() => returns), returns, lazy };
  },
  { aliases: ['nvl', 'ifnull'] },
);

export const nvl2 = scalar(
  'nvl2(col1, col2, col3)',
  'The second value if the first is not null, else the third.',
  (call) => {
    const returns = commonTypeOf(call, call.types.slice(1));
    const row = (test: Value, present: Value, absent: Value): Value => (test === null ? absent : present);
    return { takes: [call.types[0], returns, returns], returns, seesNulls: true, row };
  },
);
