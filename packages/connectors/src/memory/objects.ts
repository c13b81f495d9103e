import { TidemarkError } from '@tidemark/base';
import { type Field, fieldOf, fromJs, isRecord, Misfit, type TimeZone, type Value, vectorOf } from '@tidemark/columnar';
import { type Block, BLOCK_ROWS, blockOf } from './blocks.ts';

/** Checks and packs a program's own rows. */
export function blocksOfObjects(objects: readonly unknown[], fields: readonly Field[], zone: TimeZone): Block[] {
  if (!Array.isArray(objects))
    throw new TidemarkError('NOT_LIST', 'Rows must be given as an array. For one row, write [row].');
  return blocksOfRows(
    Array.from(objects, (object, index) => rowOfObject(object, index, fields, zone)),
    fields,
  );
}

export function blocksOfRows(rows: readonly (readonly Value[])[], fields: readonly Field[]): Block[] {
  const blocks: Block[] = [];
  for (let from = 0; from < rows.length; from += BLOCK_ROWS) {
    const part = rows.slice(from, from + BLOCK_ROWS);
    blocks.push(
      blockOf({
        length: part.length,
        columns: fields.map(({ type }, column) =>
          vectorOf(
            type,
            part.map((row) => row[column]),
          ),
        ),
      }),
    );
  }
  return blocks;
}

/** Takes an object, or an array in the order of the schema. */
export function rowOfObject(object: unknown, index: number, fields: readonly Field[], zone: TimeZone): Value[] {
  if (!isRecord(object) && !(Array.isArray(object) && object.length === fields.length)) {
    throw new TidemarkError(
      'INVALID_ROW',
      `Row ${index} must be an object such as { ${fields[0]?.name}: ... }, or an array of ${fields.length} values.`,
    );
  }
  return fields.map((field, column) => {
    try {
      return fromJs(isRecord(object) ? fieldOf(object, field) : object[column], field.type, zone);
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      throw new TidemarkError(
        'FIELD_DATA_TYPE_UNACCEPTABLE',
        `In row ${index}, column \`${field.name}\`, ${error.message}. Correct the value or the schema.`,
      );
    }
  });
}
