// Functions of arrays that work row by row.
import { TidemarkError } from '@tidemark/base';
import {
  arrayOf,
  BIGINT,
  BOOLEAN,
  compareValues,
  type DataType,
  INT,
  isIntegral,
  STRING,
  type Value,
} from '@tidemark/columnar';
import { commonTypeOf } from '../coercion.ts';
import { type Binding, type Call, failOrNull, mismatch, type RowFunction, scalar } from '../definition.ts';
import { distinctValues, identityOf } from '../value-identity.ts';
import { arrayType, item } from './collections.ts';

const MAX_SEQUENCE = 10_000_000;

const isSame = (a: Value, b: Value): boolean => compareValues(a, b) === 0;
const ofArray = (call: Call, row: (items: Value[]) => Value[]): Binding => ({ returns: arrayType(call), row });

/** Takes an array and a value, both in their common type. */
function ofArrayAndValue(call: Call, returns: DataType | 'array', row: RowFunction, seesNulls = false): Binding {
  const element = commonTypeOf(call, [arrayType(call).element, call.types[1]]);
  return {
    takes: [arrayOf(element), element],
    returns: returns === 'array' ? arrayOf(element) : returns,
    row,
    seesNulls,
  };
}

function ofTwoArrays(
  call: Call,
  row: (a: Value[], isInB: (value: Value) => boolean, b: Value[]) => Value,
  returns?: DataType,
): Binding {
  const type = arrayType({ ...call, types: [commonTypeOf(call)] });
  const compute = (a: Value[], b: Value[]): Value => {
    const members = new Set(b.map(identityOf));
    return row(a, (value) => members.has(identityOf(value)), b);
  };
  return { takes: [type, type], returns: returns ?? type, row: compute };
}

function checkPosition(position: number, code: string, { name }: Call): void {
  if (position === 0) throw new TidemarkError(code, `\`${name}\` has no position 0. The first is 1, and the last -1.`);
}

function bindElementAt(call: Call, strict: boolean): Binding {
  if (call.types[0].kind === 'map') return item.bind(call);
  const type = arrayType(call);
  const row = (items: Value[], position: number): Value => {
    checkPosition(position, 'INVALID_INDEX_OF_ZERO', call);
    if (Math.abs(position) <= items.length) return items.at(position > 0 ? position - 1 : position) as Value;
    return failOrNull(
      strict,
      'INVALID_ARRAY_INDEX_IN_ELEMENT_AT',
      `There is no position ${position} in an array of ${items.length}. Use try_element_at to get null in its place.`,
    );
  };
  return { takes: [type, INT], returns: type.element, row };
}

export const elementAt = scalar(
  "element_at(col, 'extraction')",
  "An array's item, counted from 1, or from the end if negative. Or a map's value.",
  (call) => bindElementAt(call, call.ansi),
);

export const tryElementAt = scalar('try_element_at(col, extraction)', '`element_at`, with null past the end.', (call) =>
  bindElementAt(call, false),
);

export const slice = scalar(
  'slice(x, start, length)',
  'Items from a position, which counts from 1, or from the end if it is negative.',
  (call) => ({
    takes: [arrayType(call), INT, INT],
    returns: arrayType(call),
    row(items: Value[], start: number, length: number) {
      checkPosition(start, 'INVALID_PARAMETER_VALUE.START', call);
      if (length < 0)
        throw new TidemarkError(
          'INVALID_PARAMETER_VALUE.LENGTH',
          `\`slice\` was given the length ${length}. Use one from 0 up.`,
        );
      const from = start > 0 ? start - 1 : items.length + start;
      return from < 0 ? [] : items.slice(from, from + length);
    },
  }),
);

export const arraySize = scalar('array_size(col)', 'The number of items.', (call) => ({
  takes: [arrayType(call)],
  returns: INT,
  row: (items: Value[]) => items.length,
}));

export const arrayContains = scalar(
  "array_contains(col, 'value')",
  'Whether an item equals the value. Null if none does and one is null.',
  (call) =>
    ofArrayAndValue(
      call,
      BOOLEAN,
      (items: Value[], value: Value) =>
        items.some((other) => isSame(other, value)) || (items.includes(null) ? null : false),
    ),
);

export const arrayPosition = scalar(
  "array_position(col, 'value')",
  'Where the value first occurs, from 1, or 0.',
  (call) =>
    ofArrayAndValue(call, BIGINT, (items: Value[], value: Value) =>
      BigInt(items.findIndex((other) => isSame(other, value)) + 1),
    ),
);

export const arrayRemove = scalar("array_remove(col, 'element')", 'The items that do not equal the value.', (call) =>
  ofArrayAndValue(call, 'array', (items: Value[], value: Value) => items.filter((other) => !isSame(other, value))),
);

export const arrayAppend = scalar(
  "array_append(col, 'value')",
  'The items, then the value, which may be null.',
  (call) => ofArrayAndValue(call, 'array', (items: Value[] | null, value: Value) => items && [...items, value], true),
);

export const arrayDistinct = scalar('array_distinct(col)', 'The items without repeats.', (call) =>
  ofArray(call, distinctValues),
);

export const arrayCompact = scalar('array_compact(col)', 'The items that are not null.', (call) =>
  ofArray(call, (items) => items.filter((value) => value !== null)),
);

export const arraySort = scalar('array_sort(col)', 'The items in order, with nulls last.', (call) => ({
  returns: arrayType(call, true),
  row: (items: Value[]) => items.sort((a, b) => Number(a === null) - Number(b === null) || compareValues(a, b)),
}));

export const arrayUnion = scalar('array_union(col1, col2)', 'The distinct items of both.', (call) =>
  ofTwoArrays(call, (a, _, b) => distinctValues([...a, ...b])),
);

export const arrayIntersect = scalar('array_intersect(col1, col2)', 'The distinct items that are in both.', (call) =>
  ofTwoArrays(call, (a, isInB) => distinctValues(a.filter(isInB))),
);

export const arrayExcept = scalar(
  'array_except(col1, col2)',
  'The distinct items that are only in the first.',
  (call) => ofTwoArrays(call, (a, isInB) => distinctValues(a.filter((value) => !isInB(value)))),
);

export const arraysOverlap = scalar(
  'arrays_overlap(a1, a2)',
  'Whether they share an item. Null if only a null might be shared.',
  (call) =>
    ofTwoArrays(
      call,
      (a, isInB, b) =>
        a.some((value) => value !== null && isInB(value)) ||
        (a.length > 0 && b.length > 0 && [...a, ...b].includes(null) ? null : false),
      BOOLEAN,
    ),
);

export const arrayJoin = scalar(
  "array_join(col, 'delimiter', 'nullReplacement'?)",
  'The items as one text. Nulls are replaced, or else left out.',
  () => ({
    takes: [arrayOf(STRING), STRING, STRING],
    returns: STRING,
    row: (items: (string | null)[], delimiter: string, replacement?: string) =>
      items.flatMap((text) => text ?? replacement ?? []).join(delimiter),
  }),
);

export const reverse = scalar('reverse(col)', 'The items or characters in reverse order.', (call) =>
  call.types[0].kind === 'array'
    ? ofArray(call, (items) => items.reverse())
    : { takes: [STRING], returns: STRING, row: (text: string) => [...text].reverse().join('') },
);

export const flatten = scalar('flatten(col)', 'An array of arrays as one. Null if any of them is.', (call) => {
  const { element } = arrayType(call);
  if (element.kind !== 'array') throw mismatch(call, 'an array of arrays');
  return { returns: element, row: (lists: (Value[] | null)[]) => (lists.includes(null) ? null : lists.flat()) };
});

export const sequence = scalar(
  'sequence(start, stop, step?)',
  'The integers from one to the other, both included.',
  (call) => {
    const type = commonTypeOf(call);
    if (!isIntegral(type)) throw mismatch(call, 'integers');
    const row = (start: number | bigint, stop: number | bigint, given?: number | bigint): Value[] => {
      const [span, step] = [BigInt(stop) - BigInt(start), BigInt(given ?? (start <= stop ? 1 : -1))];
      const length = span === 0n ? 1 : span * step > 0n ? Number(span / step) + 1 : Infinity;
      if (length > MAX_SEQUENCE)
        throw new TidemarkError(
          'COLLECTION_SIZE_LIMIT_EXCEEDED',
          `Steps of ${step} do not lead from ${start} to ${stop} within ${MAX_SEQUENCE} items. Change the step.`,
        );
      return Array.from({ length }, (_, i) =>
        (type.kind === 'bigint' ? BigInt : Number)(BigInt(start) + BigInt(i) * step),
      );
    };
    return { takes: [type, type, type], returns: arrayOf(type), row };
  },
);
