// JSON of no stated shape.
import {
  arrayOf,
  type BytesVector,
  type DataType,
  INT,
  JsonDecoder,
  jsonText,
  type JsonTree,
  parseJsonTree,
  STRING,
  structOf,
  type StructType,
  type TimeZone,
  type Vector,
  withNulls,
} from '@tidemark/columnar';
import { type Kernel, scalar } from '../definition.ts';
import { memoized } from '../kernel.ts';

const EVERY_ITEM = Symbol('[*]');
const MAX_DECODED_STEPS = 16;
type PathStep = string | number | typeof EVERY_ITEM;

function pathOf(text: string): PathStep[] | undefined {
  const matches = [...text.slice(1).matchAll(/\.([^.[]+)|\['([^']+)'\]|\[(\d+)\]|\[\*\]/gy)];
  if (`$${matches.map(([step]) => step).join('')}` !== text) return undefined;
  return matches.map(
    ([, name, quotedName, index]) => name ?? quotedName ?? (index === undefined ? EVERY_ITEM : Number(index)),
  );
}

function follow(tree: JsonTree | undefined, [step, ...rest]: readonly PathStep[]): JsonTree[] {
  if (tree === undefined) return [];
  if (step === undefined) return [tree];
  if (typeof step === 'string') return tree instanceof Map ? follow(tree.get(step) ?? undefined, rest) : [];
  if (!Array.isArray(tree)) return [];
  return step === EVERY_ITEM ? tree.flatMap((item) => follow(item, rest)) : follow(tree[step], rest);
}

export const getJsonObject = scalar(
  "get_json_object(col, 'path')",
  'The value at a path such as `$.items[0].id` or `$.items[*].id`, as text.',
  ({ args: [, { constant }], zone }) => {
    const compile = memoized(pathOf);
    const row = (text: string, written: string): string | null => {
      const path = compile(written);
      const found = path ? follow(parseJsonTree(text), path) : [];
      if (found.length !== 1) return found.length === 0 ? null : jsonText(found);
      return typeof found[0] === 'string' && !path?.includes(EVERY_ITEM) ? found[0] : jsonText(found[0]);
    };
    const path = typeof constant === 'string' ? pathOf(constant) : undefined;
    const isNamed =
      path !== undefined &&
      path.length > 0 &&
      path.length <= MAX_DECODED_STEPS &&
      path.every((step) => typeof step === 'string');
    return { takes: [STRING, STRING], returns: STRING, ...(isNamed ? { vector: namedValue(path, zone) } : { row }) };
  },
);

/** A path of names is a schema with one field, which the decoder of files finds without building the rest. */
function namedValue(path: readonly string[], zone: TimeZone): Kernel {
  const { fields } = path.reduceRight((type: DataType, name) => structOf([{ name, type }]), STRING) as StructType;
  const decoder = new JsonDecoder({ fields, wanted: [0], zone, rewritesJson: true }, false);
  const innermost = (vector: Vector): Vector =>
    vector.layout === 'struct' ? withNulls(innermost(vector.fields[0]), vector.nulls) : vector;
  return ([text]) => withNulls(innermost(decoder.decodeValues(text as BytesVector).batch.columns[0]), text.nulls);
}

export const jsonArrayLength = scalar(
  'json_array_length(col)',
  'The number of items in a JSON array, or null.',
  () => ({
    takes: [STRING],
    returns: INT,
    row(text: string) {
      const tree = parseJsonTree(text);
      return Array.isArray(tree) ? tree.length : null;
    },
  }),
);

export const jsonObjectKeys = scalar('json_object_keys(col)', 'The keys of a JSON object, or null.', () => ({
  takes: [STRING],
  returns: arrayOf(STRING),
  row(text: string) {
    const tree = parseJsonTree(text);
    return tree instanceof Map ? [...tree.keys()] : null;
  },
}));
