// JSON of no stated shape.
import { arrayOf, INT, jsonText, type JsonTree, parseJsonTree, STRING } from '@tidemark/columnar';
import { scalar } from '../definition.ts';
import { memoized } from '../kernel.ts';

const EVERY_ITEM = Symbol('[*]');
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
  () => {
    const compile = memoized(pathOf);
    const row = (text: string, written: string): string | null => {
      const path = compile(written);
      const found = path ? follow(parseJsonTree(text), path) : [];
      if (found.length !== 1) return found.length === 0 ? null : jsonText(found);
      return typeof found[0] === 'string' && !path?.includes(EVERY_ITEM) ? found[0] : jsonText(found[0]);
    };
    return { takes: [STRING, STRING], returns: STRING, row };
  },
);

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
