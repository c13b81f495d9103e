import zlib from 'node:zlib';
import { loadPackage, TidemarkError } from '@tidemark/base';
import { type DataType, type Field, INTEGRAL_BITS, typeText, type Value } from '@tidemark/columnar';
import type { ParquetWriteOptions } from 'hyparquet-writer';

type SchemaElement = NonNullable<ParquetWriteOptions['schema']>[number];

export type ParquetCodec = 'snappy' | 'gzip' | 'none';

const MAX_INT64_DIGITS = 18;
const ROW_GROUP_ROWS = 1 << 17;

/** The schema as Spark writes it. It throws for a type that Parquet cannot hold. */
export function parquetSchemaOf(fields: readonly Field[]): SchemaElement[] {
  return [
    { name: 'schema', num_children: fields.length },
    ...fields.flatMap(({ name, type }) => elementsOf(name, type)),
  ];
}

function elementsOf(name: string, type: DataType, repetition: 'OPTIONAL' | 'REQUIRED' = 'OPTIONAL'): SchemaElement[] {
  const own = (element: Partial<SchemaElement>, ...children: SchemaElement[]): SchemaElement[] => [
    { name, repetition_type: repetition, ...element },
    ...children,
  ];
  switch (type.kind) {
    case 'boolean':
      return own({ type: 'BOOLEAN' });
    case 'tinyint':
    case 'smallint':
      return own({ type: 'INT32', converted_type: INTEGRAL_BITS[type.kind] === 8 ? 'INT_8' : 'INT_16' });
    case 'int':
      return own({ type: 'INT32' });
    case 'bigint':
      return own({ type: 'INT64' });
    case 'float':
      return own({ type: 'FLOAT' });
    case 'double':
      return own({ type: 'DOUBLE' });
    case 'string':
      return own({ type: 'BYTE_ARRAY', converted_type: 'UTF8' });
    case 'binary':
      return own({ type: 'BYTE_ARRAY' });
    case 'date':
      return own({ type: 'INT32', converted_type: 'DATE' });
    case 'timestamp':
      return own({
        type: 'INT64',
        converted_type: 'TIMESTAMP_MICROS',
        logical_type: { type: 'TIMESTAMP', isAdjustedToUTC: true, unit: 'MICROS' },
      });
    case 'decimal': {
      const storage =
        type.precision <= MAX_INT64_DIGITS
          ? ({ type: 'INT64' } as const)
          : ({ type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16 } as const);
      return own({ ...storage, converted_type: 'DECIMAL', precision: type.precision, scale: type.scale });
    }
    case 'array':
      return own(
        { converted_type: 'LIST', num_children: 1 },
        { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
        ...elementsOf('element', type.element),
      );
    case 'map': {
      const entry = [...elementsOf('key', type.key, 'REQUIRED'), ...elementsOf('value', type.value)];
      return own(
        { converted_type: 'MAP', num_children: 1 },
        { name: 'key_value', repetition_type: 'REPEATED', num_children: 2 },
        ...entry,
      );
    }
    case 'struct':
      return own(
        { num_children: type.fields.length },
        ...type.fields.flatMap((field) => elementsOf(field.name, field.type)),
      );
    default:
      throw new TidemarkError(
        'UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE',
        `Parquet cannot hold \`${name}\`, which is of type ${typeText(type)}. Cast it to another type.`,
      );
  }
}

/** The writer takes exact values as they are, and structs as objects. */
function writable(value: Value, type: DataType): unknown {
  const parts = value as readonly Value[] | null;
  if (parts === null) return null;
  if (type.kind === 'struct')
    return Object.fromEntries(type.fields.map((field, i) => [field.name, writable(parts[i], field.type)]));
  if (type.kind === 'map')
    return (parts as Value[][]).map(([key, item]) => ({
      key: writable(key, type.key),
      value: writable(item, type.value),
    }));
  return type.kind === 'array' ? parts.map((item) => writable(item, type.element)) : value;
}

/** The rows of one file, gathered by column. */
export class ParquetContent {
  private readonly columns: { name: string; data: unknown[] }[];

  constructor(
    private readonly fields: readonly Field[],
    private readonly codec: ParquetCodec,
  ) {
    this.columns = fields.map(({ name }) => ({ name, data: [] }));
  }

  add(row: readonly Value[]): void {
    for (let i = 0; i < row.length; i++) this.columns[i].data.push(writable(row[i], this.fields[i].type));
  }

  bytes(): Uint8Array {
    const buffer = loadPackage<typeof import('hyparquet-writer')>('hyparquet-writer').parquetWriteBuffer({
      columnData: this.columns,
      schema: parquetSchemaOf(this.fields),
      rowGroupSize: ROW_GROUP_ROWS,
      codec: ({ snappy: 'SNAPPY', gzip: 'GZIP', none: 'UNCOMPRESSED' } as const)[this.codec],
      compressors: { GZIP: (bytes) => zlib.gzipSync(bytes) },
    });
    return new Uint8Array(buffer);
  }
}
