import { TidemarkError } from '@tidemark/base';
import { type Field, fieldOf, fromJs, isRecord, Misfit, type TimeZone, type Value, vectorOf } from '@tidemark/columnar';
import { type Block, BLOCK_ROWS, blockOf } from './blocks.ts';

/** Checks and packs a program's own rows: objects, or arrays in the order of the schema. */
export function blocksOfObjects(
  rows: readonly unknown[],
  fields: readonly Field[],
  zone: TimeZone,
  firstRow = 0,
): Block[] {
  if (!Array.isArray(rows))
    throw new TidemarkError('NOT_LIST', 'Rows must be given as an array. For one row, write [row].');
  const blocks: Block[] = [];
  for (let from = 0; from < rows.length; from += BLOCK_ROWS) {
    const part = Array.from(rows.slice(from, from + BLOCK_ROWS));
    const columns = fields.map((field, column) => {
      const values = part.map((row, i) => cellOf(row, firstRow + from + i, fields, column, zone));
      return vectorOf(field.type, values);
    });
    blocks.push(blockOf({ length: part.length, columns }));
  }
  return blocks;
}

function cellOf(row: unknown, index: number, fields: readonly Field[], column: number, zone: TimeZone): Value {
  const field = fields[column];
  if (!isRecord(row) && !(Array.isArray(row) && row.length === fields.length)) {
    throw new TidemarkError(
      'INVALID_ROW',
      `Row ${index} must be an object such as { ${field.name}: ... }, or an array of ${fields.length} values.`,
    );
  }
  try {
    return fromJs(isRecord(row) ? fieldOf(row, field) : row[column], field.type, zone);
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    throw new TidemarkError(
      'FIELD_DATA_TYPE_UNACCEPTABLE',
      `In row ${index}, column \`${field.name}\`, ${error.message}. Correct the value or the schema.`,
    );
  }
}
