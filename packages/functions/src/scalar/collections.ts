import { quoted, TidemarkError } from '@tidemark/base';
import {
  arrayOf,
  type ArrayType,
  BOOLEAN,
  compareValues,
  eitherNull,
  INT,
  type Int32Vector,
  int32Vector,
  isNull,
  isOrderable,
  type ListVector,
  newInts,
  nullVector,
  ownNulls,
  rowComparator,
  runKernel,
  STRING,
  structOf,
  structVector,
  take,
  usedNulls,
  type Value,
  type Vector,
  withNulls,
} from '@tidemark/columnar';
import { commonTypeOf } from '../coercion.ts';
import { type Binding, type Call, constantOf, failOrNull, mismatch, scalar } from '../definition.ts';

export function arrayType(call: Call, needsOrder = false): ArrayType {
  const [type] = call.types;
  if (type.kind !== 'array' || (needsOrder && !isOrderable(type)))
    throw mismatch(call, needsOrder ? 'an array of values that have an order' : 'an array');
  return type;
}

export const array = scalar('array(...cols)', 'An array of the values.', (call) => {
  const element = commonTypeOf(call);
  return {
    takes: call.types.map(() => element),
    returns: arrayOf(element),
    seesNulls: true,
    row: (...items: Value[]) => items,
  };
});

export const struct = scalar('struct(...cols)', 'A struct of the values, under their own names.', ({ args }) => ({
  returns: structOf(args.map(({ name, type }, i) => ({ name: name ?? `col${i + 1}`, type }))),
  vector: (fields, length) => structVector(length, fields),
}));

export const namedStruct = scalar(
  'named_struct(...cols)',
  'A struct from pairs of a constant name and a value.',
  (call) => {
    const values = <T>(args: readonly T[]): T[] => args.filter((_, i) => i % 2 === 1);
    const fields = values(call.types).map((type, i) => ({ name: String(constantOf(call, 2 * i)), type }));
    if (call.args.length % 2 !== 0 || fields.some((_, i) => call.types[2 * i].kind !== STRING.kind))
      throw mismatch(call, 'pairs of a name and a value');
    return { returns: structOf(fields), vector: (args, length) => structVector(length, values(args)) };
  },
);

export const size = scalar(
  'size(col)',
  'The number of items in an array or map. With ANSI off, a null one has -1.',
  (call) => {
    if (call.types[0].kind !== 'map') arrayType(call);
    const vector = ([list]: readonly Vector[], length: number): Vector => {
      const { starts, ends, nulls } = list as ListVector;
      const sizes = newInts(length);
      for (let row = 0; row < length; row++) sizes[row] = isNull(list, row) ? -1 : ends[row] - starts[row];
      return int32Vector(sizes, call.ansi ? nulls : null);
    };
    return { returns: INT, vector };
  },
  { aliases: ['cardinality'] },
);

/** The items at these places of a list's `items`, with null for the rows that `nulls` marks. */
function itemsAt(call: Call, list: ListVector, places: Int32Array, nulls: Uint8Array): Vector {
  return list.items.length === 0
    ? nullVector(arrayType(call).element, list.length)
    : withNulls(take(list.items, places), usedNulls(nulls));
}

function bindItem(call: Call, strict: boolean): Binding {
  const type = arrayType(call);
  const vector = (args: readonly Vector[], length: number): Vector => {
    const [list, indexes] = args as [ListVector, Int32Vector];
    const { starts, ends } = list;
    const nulls = ownNulls(eitherNull(list.nulls, indexes.nulls), length);
    const places = newInts(length);
    const missing = runKernel('itemPlaces', [starts, ends, indexes.values, length], [places, nulls]);
    if (missing >= 0) {
      const problem = `There is no index ${indexes.values[missing]} in an array of ${ends[missing] - starts[missing]}.`;
      failOrNull(strict, 'INVALID_ARRAY_INDEX', `${problem} Use get(array, index) to get null in its place.`);
    }
    return itemsAt(call, list, places, nulls);
  };
  return { takes: [type, INT], returns: type.element, vector };
}

export const item = scalar(
  '[](collection, key)',
  "An array's item, counted from 0, or a map's value.",
  (call) => {
    const [type] = call.types;
    if (type.kind === 'array') return bindItem(call, call.ansi);
    if (type.kind !== 'map') {
      throw new TidemarkError(
        'INVALID_EXTRACT_BASE_FIELD_TYPE',
        `Only a struct, array or map has parts, and ${quoted(call.args[0].name ?? 'this value')} is of type ${type.kind}.`,
      );
    }
    const row = (entries: Value[][], key: Value): Value =>
      entries.find(([candidate]) => compareValues(candidate, key) === 0)?.[1] ?? null;
    return { takes: [type, type.key], returns: type.value, row };
  },
  { display: ([collection, key]) => `${collection}[${key}]` },
);

export const get = scalar('get(col, index)', "An array's item, counted from 0, or null if there is none.", (call) =>
  bindItem(call, false),
);

function bindExtreme(call: Call, sign: 1 | -1): Binding {
  const { element } = arrayType(call, true);
  const vector = ([lists]: readonly Vector[], length: number): Vector => {
    const list = lists as ListVector;
    const { items, starts, ends } = list;
    const [places, nulls] = [newInts(length), ownNulls(list.nulls, length)];
    if (!items.nulls && (items.layout === 'int32' || items.layout === 'int64')) {
      runKernel(
        'extremePlaces',
        [items.values, items.layout === 'int64', starts, ends, length, sign >> 1],
        [places, nulls],
      );
      return itemsAt(call, list, places, nulls);
    }
    const compare = rowComparator(element, items, items);
    for (let row = 0; row < length; row++) {
      let best = -1;
      for (let at = starts[row]; at < ends[row]; at++) {
        if (!isNull(items, at) && (best < 0 || sign * compare(at, best) > 0)) best = at;
      }
      if (best < 0 || nulls[row]) nulls[row] = 1;
      else places[row] = best;
    }
    return itemsAt(call, list, places, nulls);
  };
  return { returns: element, vector };
}

export const arrayMax = scalar('array_max(col)', 'The greatest item.', (call) => bindExtreme(call, 1));

export const arrayMin = scalar('array_min(col)', 'The least item.', (call) => bindExtreme(call, -1));

export const sortArray = scalar("sort_array(col, 'asc' = true)", 'The items in order. Nulls are least.', (call) => {
  const type = arrayType(call, true);
  return {
    takes: [type, BOOLEAN],
    returns: type,
    row: (items: Value[], ascending: boolean) => items.sort((a, b) => (ascending ? 1 : -1) * compareValues(a, b)),
  };
});
