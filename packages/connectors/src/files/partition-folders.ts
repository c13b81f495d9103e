// Folders named `column=value`, as Hive and Spark write them.
import { quoted, TidemarkError } from '@tidemark/base';
import {
  BIGINT,
  DATE,
  type DataType,
  type Field,
  INT,
  STRING,
  type TimeZone,
  typeText,
  type Value,
  valueParser,
} from '@tidemark/columnar';

const NULL_FOLDER = '__HIVE_DEFAULT_PARTITION__';

function escaped(text: string): string {
  return text.replace(/[\p{Cc}"#%'*/:=?\\{[\]^<>|]/gu, (character) =>
    Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

function unescaped(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** Null and empty text share a folder. No value can lead out of the output folder, since slashes are escaped. */
export function partitionFolder(column: string, text: string | null): string {
  return `${escaped(column)}=${text ? escaped(text) : NULL_FOLDER}`;
}

export function isPartitionFolder(name: string): boolean {
  return /^[^=]+=/.test(name);
}

/** The columns and values in a file's relative name. */
export function partitionsOf(name: string): [column: string, text: string | null][] {
  return name
    .split('/')
    .slice(0, -1)
    .filter(isPartitionFolder)
    .map((folder) => {
      const text = folder.slice(folder.indexOf('=') + 1);
      return [unescaped(folder.slice(0, folder.indexOf('='))), text === NULL_FOLDER ? null : unescaped(text)];
    });
}

export function partitionValue(text: string | null, { name, type }: Field, zone: TimeZone, file: string): Value {
  const value = text === null ? null : valueParser(type, zone)(text);
  if (value !== undefined) return value;
  throw new TidemarkError(
    'INVALID_PARTITION_VALUE',
    `The folder of ${file} gives \`${name}\` the value ${quoted(text ?? '')}, which is not of type ${typeText(type)}. Give that column another type in the schema.`,
  );
}

/** The columns that the folders of these files name. Anything but plain whole numbers and dates stays text. */
export function partitionFields(names: readonly string[]): Field[] {
  const values = new Map<string, string[]>();
  for (const [column, text] of names.flatMap(partitionsOf))
    values.set(column, [...(values.get(column) ?? []), ...(text === null ? [] : [text])]);
  const forms: readonly [RegExp, DataType][] = [
    [/^(0|-?[1-9]\d{0,8})$/, INT],
    [/^(0|-?[1-9]\d{0,17})$/, BIGINT],
    [/^\d{4}-\d\d-\d\d$/, DATE],
  ];
  return Array.from(values, ([name, texts]) => ({
    name,
    type: forms.find(([form]) => texts.length > 0 && texts.every((text) => form.test(text)))?.[1] ?? STRING,
  }));
}
