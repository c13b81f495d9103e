import { type DataType, type Field, typeText } from '@tidemark/columnar';

const TREE_NAMES: Readonly<Record<string, string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
  array: 'array',
  map: 'map',
  struct: 'struct',
};

/** The tree of Spark's `printSchema`. */
export function schemaText(fields: readonly Field[]): string {
  return ['root', ...fields.flatMap(fieldLines), ''].join('\n');
}

function fieldLines({ name, type }: Field): string[] {
  return linesOf(name, type, ' (nullable = true)');
}

function linesOf(label: string, type: DataType, note: string): string[] {
  let parts: string[] = [];
  if (type.kind === 'struct') parts = type.fields.flatMap(fieldLines);
  if (type.kind === 'array') parts = linesOf('element', type.element, ' (containsNull = true)');
  if (type.kind === 'map')
    parts = [...linesOf('key', type.key, ''), ...linesOf('value', type.value, ' (valueContainsNull = true)')];
  return [` |-- ${label}: ${TREE_NAMES[type.kind] ?? typeText(type)}${note}`, ...parts.map((line) => ` |   ${line}`)];
}
