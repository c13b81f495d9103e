// A lambda is evaluated once on the items of all rows together, like any other expression on a vector.
import {
  arrayOf,
  BOOLEAN,
  concat,
  dense,
  INT,
  int32Vector,
  type ListVector,
  listVector,
  rowRange,
  rowsOfItems,
  sameType,
  take,
  typeText,
  type Value,
  valuesOf,
  type Vector,
  vectorOf,
  withNulls,
} from '@tidemark/columnar';
import {
  type Binding,
  type Call,
  type LazyArgument,
  type LazyKernel,
  mismatch,
  type Naming,
  scalar,
} from '../definition.ts';
import { arrayType } from './collections.ts';

const OVER_ITEMS: Naming = { lambdaTypes: (call) => [arrayType(call).element, INT] };

/** The lists, and the lambda's result for each of their items. */
function applied([array, lambda]: readonly LazyArgument[]): [ListVector, Vector] {
  const lists = dense(array() as ListVector);
  const rows = rowsOfItems(lists);
  return [lists, lambda(rows, [lists.items, int32Vector(rows.map((row, item) => item - lists.starts[row]))])];
}

export const transform = scalar(
  'transform(col, ->f)',
  'Each item passed through `x -> ...` or `(x, i) -> ...`.',
  (call) => ({
    returns: arrayOf(call.types[1]),
    lazy(args) {
      const [{ starts, ends, nulls }, results] = applied(args);
      return listVector(results, starts, ends, nulls);
    },
  }),
  OVER_ITEMS,
);

function checkCondition(call: Call): void {
  if (call.types[1].kind !== 'boolean') throw mismatch(call, 'an array, and a lambda that gives a boolean');
}

export const filter = scalar(
  'filter(col, ->f)',
  'The items for which `x -> ...` or `(x, i) -> ...` is true.',
  (call) => {
    checkCondition(call);
    const lazy: LazyKernel = (args) => {
      const [{ items, starts, ends, nulls }, results] = applied(args);
      const [holds, kept, keptBefore] = [valuesOf(results, BOOLEAN), [] as number[], [0]];
      holds.forEach((value, item) => keptBefore.push(value ? kept.push(item) : kept.length));
      const moved = (places: Int32Array): Int32Array => places.map((place) => keptBefore[place]);
      return listVector(take(items, Int32Array.from(kept)), moved(starts), moved(ends), nulls);
    };
    return { returns: arrayType(call), lazy };
  },
  OVER_ITEMS,
);

/** One `decisive` answer settles the result. Failing that, a null makes it null. */
function bindQuantifier(call: Call, decisive: boolean): Binding {
  checkCondition(call);
  const lazy: LazyKernel = (args) => {
    const [{ starts, ends, nulls }, results] = applied(args);
    const answers = valuesOf(results, BOOLEAN);
    const verdictOf = (own: Value[]): Value =>
      own.includes(decisive) ? decisive : own.includes(null) ? null : !decisive;
    return withNulls(
      vectorOf(
        BOOLEAN,
        Array.from(starts, (start, row) => verdictOf(answers.slice(start, ends[row]))),
      ),
      nulls,
    );
  };
  return { returns: BOOLEAN, lazy };
}

export const exists = scalar(
  'exists(col, ->f)',
  'Whether the lambda is true for any item.',
  (call) => bindQuantifier(call, true),
  OVER_ITEMS,
);

export const forall = scalar(
  'forall(col, ->f)',
  'Whether the lambda is true for all items.',
  (call) => bindQuantifier(call, false),
  OVER_ITEMS,
);

export const aggregate = scalar(
  'aggregate(col, initialValue, ->merge, ->finish?)',
  'The items folded by `(sum, x) -> ...`, then passed through `finish`.',
  (call) => {
    const [, state, merged, returns = state] = call.types;
    if (!sameType(state, merged))
      throw mismatch(call, `a first value of the type that its lambda gives, ${typeText(merged)}`);
    const lazy: LazyKernel = ([array, initial, merge, finish], length) => {
      const lists = dense(array() as ListVector);
      const { items, starts, ends } = lists;
      const all = rowRange(0, length);
      let states = initial();
      // Each turn takes the next item of every row that still has one.
      for (
        let index = 0, rows = all;
        (rows = rows.filter((row) => starts[row] + index < ends[row])).length > 0;
        index++
      ) {
        const next = merge(rows, [
          take(states, rows),
          take(
            items,
            rows.map((row) => starts[row] + index),
          ),
        ]);
        const places = all.slice();
        rows.forEach((row, i) => (places[row] = length + i));
        states = take(concat([states, next]), places);
      }
      return withNulls(finish ? finish(all, [withNulls(states, lists.nulls)]) : states, lists.nulls);
    };
    return { returns, lazy };
  },
  {
    aliases: ['reduce'],
    lambdaTypes: (call) => (call.types.length === 2 ? [call.types[1], arrayType(call).element] : [call.types[1]]),
  },
);
