import fs from 'node:fs';
import { loadPackage, reasonOf, TidemarkError } from '@tidemark/base';
import {
  type Field,
  type RecordBatch,
  sameName,
  type TimeZone,
  typeText,
  type Value,
  VECTOR_ROWS,
  vectorOf,
  withScratch,
} from '@tidemark/columnar';
import type { Compressors, DecodedArray, FileMetaData } from 'hyparquet';
import { gunzip, unbrotli, unlz4Block, unsnappy, unzstd } from '../compression.ts';
import { plainElement, type Stored, storedOf, typeOf } from './parquet-types.ts';
import { type Converter, converterOf } from './parquet-values.ts';

const MAGIC = 'PAR1';
/** The footer's length, and the magic. */
const TRAILER_BYTES = 8;

const hyparquet = (): typeof import('hyparquet') => loadPackage('hyparquet');
/** hyparquet needs plain arrays that own their memory. */
const owned =
  (decompress: (data: Uint8Array, size: number) => Uint8Array) =>
  (data: Uint8Array, size: number): Uint8Array =>
    new Uint8Array(decompress(data, size));
const COMPRESSORS: Compressors = {
  GZIP: owned(gunzip),
  BROTLI: owned(unbrotli),
  SNAPPY: owned(unsnappy),
  ZSTD: owned(unzstd),
  LZ4_RAW: owned(unlz4Block),
};

/** An open Parquet file whose footer has been read. */
export class ParquetFile {
  private readonly columns: readonly (readonly [string, Stored])[];

  private constructor(
    private readonly path: string,
    private readonly descriptor: number,
    private readonly size: number,
    private readonly metadata: FileMetaData,
  ) {
    this.columns = hyparquet()
      .parquetSchema(metadata)
      .children.map((child) => [child.element.name, storedOf(child)]);
  }

  /** Undefined for a file that has no footer, and so may still be being written. */
  static open(path: string, descriptor: number, size: number): ParquetFile | undefined {
    const trailer = Buffer.from(bytesAt(descriptor, Math.max(0, size - TRAILER_BYTES), size));
    if (trailer.toString('latin1', 4) !== MAGIC) return undefined;
    try {
      return new ParquetFile(
        path,
        descriptor,
        size,
        hyparquet().parquetMetadata(bytesAt(descriptor, size - TRAILER_BYTES - trailer.readUInt32LE(0), size)),
      );
    } catch (error) {
      throw unreadableParquet(path, reasonOf(error));
    }
  }

  fields(): Field[] {
    return this.columns.map(([name, stored]) => {
      const type = typeOf(stored);
      if (type) return { name, type };
      throw new TidemarkError(
        'PARQUET_TYPE_ILLEGAL',
        `The column \`${name}\` of ${this.path} has a type that cannot be read. Give a schema that leaves it out.`,
      );
    });
  }

  /** Reads the row groups that start from byte `start` up to `stop`. A column that the file lacks is null, and `onMissing` hears of it. */
  async read(
    fields: readonly Field[],
    start: number,
    stop: number,
    zone: TimeZone,
    push: (batch: RecordBatch, firstRow: number) => void,
    onMissing: (name: string) => void,
  ): Promise<void> {
    const columns = fields.map((field) => this.columnFor(field, zone, onMissing));
    let firstRow = 0;
    for (const group of this.metadata.row_groups) {
      const [rows, first] = [Number(group.num_rows), group.columns[0]?.meta_data];
      const position = Math.min(Number(first?.data_page_offset ?? 0), this.size - 1);
      if (position >= start && position < stop) {
        const chunks = await this.chunksOf(
          columns.flatMap(({ name }) => name ?? []),
          firstRow,
          rows,
        );
        const readers = columns.map(({ name, convert }) =>
          valuesFrom(name === undefined ? undefined : (chunks.get(name) ?? []), convert),
        );
        for (let from = 0; from < rows; from += VECTOR_ROWS) {
          const length = Math.min(VECTOR_ROWS, rows - from);
          const values = readers.map((next) => next(length));
          if (values.some((column) => column.length < length))
            throw unreadableParquet(this.path, 'a column has fewer values than its row group has rows');
          withScratch(() =>
            push({ length, columns: fields.map(({ type }, i) => vectorOf(type, values[i])) }, firstRow + from),
          );
        }
      }
      firstRow += rows;
    }
  }

  private columnFor(
    field: Field,
    zone: TimeZone,
    onMissing: (name: string) => void,
  ): { name: string | undefined; convert: Converter } {
    const [name, stored] = this.columns.find(([candidate]) => sameName(candidate, field.name)) ?? [];
    if (!stored) onMissing(field.name);
    const convert = converterOf(stored, field.type, zone);
    if (convert) return { name, convert };
    const type = stored && typeOf(stored);
    const problem = `The column \`${name}\` of ${this.path} is of ${type ? `type ${typeText(type)}` : 'an unsupported type'}, and cannot be read as ${typeText(field.type)}.`;
    throw new TidemarkError(
      'FAILED_READ_FILE.PARQUET_COLUMN_DATA_TYPE_MISMATCH',
      `${problem} Give it that type in the schema, and cast it afterwards.`,
    );
  }

  private async chunksOf(columns: string[], rowStart: number, rows: number): Promise<Map<string, DecodedArray[]>> {
    const chunks = new Map<string, DecodedArray[]>(columns.map((name) => [name, []]));
    if (columns.length === 0 || rows === 0) return chunks;
    try {
      await hyparquet().parquetRead({
        file: {
          byteLength: this.size,
          slice: (from, to = this.size) => bytesAt(this.descriptor, from, Math.min(to, this.size)),
        },
        metadata: { ...this.metadata, schema: this.metadata.schema.map(plainElement) },
        columns,
        rowStart,
        rowEnd: rowStart + rows,
        utf8: false,
        compressors: COMPRESSORS,
        parsers: { timestampFromNanoseconds: (nanos: bigint) => nanos } as never,
        onChunk: ({ columnName, columnData }) => chunks.get(columnName)?.push(columnData),
      });
      return chunks;
    } catch (error) {
      throw unreadableParquet(this.path, reasonOf(error));
    }
  }
}

/** Gives the next values of a column that lies in several chunks. With no chunks, all are null. */
function valuesFrom(chunks: readonly DecodedArray[] | undefined, convert: Converter): (count: number) => Value[] {
  let [chunk, at] = [0, 0];
  return (count) => {
    if (!chunks) return Array<Value>(count).fill(null);
    const values: Value[] = [];
    while (values.length < count && chunk < chunks.length) {
      if (at < chunks[chunk].length) values.push(convert(chunks[chunk][at++]));
      else [chunk, at] = [chunk + 1, 0];
    }
    return values;
  };
}

function bytesAt(descriptor: number, from: number, to: number): ArrayBuffer {
  if (from < 0) throw new Error('its footer is longer than the file');
  const bytes = new Uint8Array(to - from);
  fs.readSync(descriptor, bytes, 0, bytes.length, from);
  return bytes.buffer;
}

export function unreadableParquet(path: string, problem = 'it has no footer'): TidemarkError {
  return new TidemarkError(
    'FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER',
    `${path} is not a whole Parquet file: ${problem}. Replace it, or move it out of the folder and set the option ignoreMissingFiles.`,
  );
}
