import { quoted, TidemarkError } from '@tidemark/base';
import {
  arrayOf,
  BOOLEAN,
  compareValues,
  type DataType,
  formatValue,
  isOrderable,
  itemType,
  mapOf,
  type MapType,
  STRING,
  type Value,
} from '@tidemark/columnar';
import { commonTypeOf } from '../coercion.ts';
import { type Binding, type Call, mismatch, scalar } from '../definition.ts';
import { memoized } from '../kernel.ts';
import { identityOf } from '../value-identity.ts';
import { arrayType } from './collections.ts';
import { javaRegex } from './java-regex.ts';

type Entries = Value[][];

function mapType(call: Call): MapType {
  const [type] = call.types;
  if (type?.kind === 'map') return type;
  throw mismatch(call, 'a map');
}

/** Binds a function that makes a map, and checks the keys of each. */
function making(call: Call, key: DataType, value: DataType, entriesOf: (...args: never[]) => Entries | null): Binding {
  if (!isOrderable(key)) throw mismatch(call, 'keys that hold no map');
  const row = (...args: never[]): Value => {
    const [entries, seen] = [entriesOf(...args), new Set()];
    for (const [found] of entries ?? []) {
      if (found === null)
        throw new TidemarkError(
          'NULL_MAP_KEY',
          `\`${call.name}\` was given a null key. Replace it with coalesce, or filter such rows out.`,
        );
      if (seen.size === seen.add(identityOf(found)).size)
        throw new TidemarkError(
          'DUPLICATED_MAP_KEY',
          `\`${call.name}\` was given the key ${quoted(formatValue(found, key, call.zone))} twice. Give each once.`,
        );
    }
    return entries;
  };
  return { returns: mapOf(key, value), row };
}

export const map = scalar(
  'map(...cols)',
  'A map from pairs of a key and a value.',
  (call) => {
    if (call.types.length % 2 !== 0) throw mismatch(call, 'pairs of a key and a value');
    const pair = [0, 1].map((side) =>
      commonTypeOf(
        call,
        call.types.filter((_, i) => i % 2 === side),
      ),
    );
    const entriesOf = (...args: Value[]): Entries =>
      Array.from({ length: args.length / 2 }, (_, i) => args.slice(2 * i, 2 * i + 2));
    return {
      ...making(call, pair[0], pair[1], entriesOf),
      takes: call.types.map((_, i) => pair[i % 2]),
      seesNulls: true,
    };
  },
  { aliases: ['create_map'] },
);

export const mapFromArrays = scalar(
  'map_from_arrays(col1, col2)',
  'A map from an array of keys and one of values.',
  (call) =>
    making(
      call,
      arrayType(call).element,
      arrayType({ ...call, types: call.types.slice(1) }).element,
      (keys: Value[], values: Value[]) => {
        if (keys.length === values.length) return keys.map((key, i) => [key, values[i]]);
        throw new TidemarkError(
          'MAP_KEY_VALUE_DIFF_SIZES',
          `\`map_from_arrays\` was given ${keys.length} keys and ${values.length} values. Give as many of each.`,
        );
      },
    ),
);

export const mapFromEntries = scalar(
  'map_from_entries(col)',
  'A map from an array of structs of a key and a value.',
  (call) => {
    const { element } = arrayType(call);
    if (element.kind !== 'struct' || element.fields.length !== 2)
      throw mismatch(call, 'an array of structs with two fields');
    return making(call, element.fields[0].type, element.fields[1].type, (entries: (Value[] | null)[]) =>
      entries.includes(null) ? null : (entries as Entries),
    );
  },
);

export const mapConcat = scalar('map_concat(col, ...cols)', 'The entries of all the maps.', (call) => {
  const type = mapType({ ...call, types: [commonTypeOf(call)] });
  return {
    ...making(call, type.key, type.value, (...maps: Entries[]) => maps.flat()),
    takes: call.types.map(() => type),
  };
});

export const strToMap = scalar(
  'str_to_map(text, pairDelim = ",", keyValueDelim = ":")',
  'A map from text. The delimiters are regular expressions.',
  (call) => {
    const [betweenPairs, withinPair] = [memoized(javaRegex), memoized(javaRegex)];
    const entriesOf = (text: string, outer: string, inner: string): Entries =>
      text.split(betweenPairs(outer)).map((pair) => {
        const match = withinPair(inner).exec(pair);
        return match ? [pair.slice(0, match.index), pair.slice(match.index + match[0].length)] : [pair, null];
      });
    return { ...making(call, STRING, STRING, entriesOf), takes: [STRING, STRING, STRING] };
  },
);

export const mapKeys = scalar('map_keys(col)', 'The keys.', (call) => ({
  returns: arrayOf(mapType(call).key),
  row: (entries: Entries) => entries.map(([key]) => key),
}));

export const mapValues = scalar('map_values(col)', 'The values.', (call) => ({
  returns: arrayOf(mapType(call).value),
  row: (entries: Entries) => entries.map(([, value]) => value),
}));

export const mapEntries = scalar('map_entries(col)', 'An array of structs of `key` and `value`.', (call) => ({
  returns: arrayOf(itemType(mapType(call))),
  vector: ([entries]) => entries,
}));

export const mapContainsKey = scalar("map_contains_key(col, 'value')", 'Whether the map has the key.', (call) => ({
  takes: [mapType(call), mapType(call).key],
  returns: BOOLEAN,
  row: (entries: Entries, key: Value) => entries.some(([other]) => compareValues(other, key) === 0),
}));
