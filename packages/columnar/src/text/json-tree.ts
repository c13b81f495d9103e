import { formatFloating } from './format-value.ts';

/** A number as it was written, since a double would lose digits and could not tell `1` from `1.0`. */
export class JsonNumber {
  constructor(readonly text: string) {}

  get isWhole(): boolean {
    return /^-?\d+$/.test(this.text);
  }
}

export type JsonTree = null | boolean | string | JsonNumber | JsonTree[] | Map<string, JsonTree>;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/g;

/** For JSON of no known shape. It keeps numbers' text and keys' order, and gives undefined for what is not JSON. */
export function parseJsonTree(text: string): JsonTree | undefined {
  // Strings and numbers both become strings that start with a mark, which also keeps keys such as "1" in their places.
  const marked = text.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' ? `"s${token.slice(1)}` : `"n${token}"`));
  try {
    return unmarked(JSON.parse(marked));
  } catch {
    return undefined;
  }
}

function unmarked(value: unknown): JsonTree {
  if (typeof value === 'string') return value[0] === 's' ? value.slice(1) : new JsonNumber(value.slice(1));
  if (value === null || typeof value !== 'object') return value as boolean | null;
  if (Array.isArray(value)) return value.map(unmarked);
  return new Map(Object.entries(value).map(([key, part]) => [key.slice(1), unmarked(part)]));
}

/** As Spark writes what it has parsed: with no spaces, and with fractions as doubles. */
export function jsonText(tree: JsonTree): string {
  if (tree instanceof JsonNumber) return tree.isWhole ? tree.text : formatFloating(Number(tree.text), 'double');
  if (tree instanceof Map)
    return `{${Array.from(tree, ([key, part]) => `${JSON.stringify(key)}:${jsonText(part)}`).join(',')}}`;
  return Array.isArray(tree) ? `[${tree.map(jsonText).join(',')}]` : JSON.stringify(tree);
}
