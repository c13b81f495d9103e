// Rows come back as Arrow. They are first cast to types that its reader gives us unchanged.
import { arrayOf, BINARY, bufferOf, type DataType, type Field, mapOf, structOf, type Value } from '@tidemark/columnar';
import { type Block, blocksOfRows } from '@tidemark/connectors';
import { typeSql } from '@tidemark/planner';
import { project, type Relation, type Reply } from './protocol.ts';

const DAY_MS = 86_400_000;

/** The reader keys a struct by its names, which may repeat, and drops a byte-order mark from text. */
function wireType(type: DataType): DataType {
  if (type.kind === 'array') return arrayOf(wireType(type.element));
  if (type.kind === 'map') return mapOf(wireType(type.key), wireType(type.value));
  if (type.kind === 'struct')
    return structOf(type.fields.map((field, i) => ({ name: `f${i}`, type: wireType(field.type) })));
  return type.kind === 'string' ? BINARY : type;
}

export function forArrow(relation: Relation, columns: readonly string[], fields: readonly Field[]): Relation {
  // Rows with no column could not be counted.
  return project(relation, [
    ...columns.map((sql, i) => `CAST(${sql} AS ${typeSql(wireType(fields[i].type))}) AS c${i}`),
    'true',
  ]);
}

export async function blocksOfArrow(replies: readonly Reply[], fields: readonly Field[]): Promise<Block[]> {
  const { tableFromIPC } = await import('@uwdata/flechette');
  return replies.flatMap(({ arrow }) => {
    if (!arrow) return [];
    // The copy aligns the bytes.
    const table = tableFromIPC(new Uint8Array(arrow.data), {
      useBigInt: true,
      useBigIntTimestamp: true,
      useDecimalInt: true,
    });
    const columns = fields.map(({ type }, i) =>
      Array.from(table.getChildAt(i) as Iterable<unknown>, (value) => valueOf(value, type)),
    );
    return blocksOfRows(
      Array.from({ length: table.numRows }, (_, row) => columns.map((column) => column[row])),
      fields,
    );
  });
}

function valueOf(value: unknown, type: DataType): Value {
  if (value === null || value === undefined) return null;
  switch (type.kind) {
    case 'string':
      return bufferOf(value as Uint8Array).toString();
    case 'date':
      return (value as number) / DAY_MS;
    case 'array':
      return Array.from(value as Iterable<unknown>, (item) => valueOf(item, type.element));
    case 'map':
      return (value as unknown[][]).map(([key, item]) => [valueOf(key, type.key), valueOf(item, type.value)]);
    case 'struct':
      return type.fields.map((field, i) => valueOf((value as Record<string, unknown>)[`f${i}`], field.type));
    default:
      return value as Value;
  }
}
