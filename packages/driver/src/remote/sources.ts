import fs from 'node:fs';
import path from 'node:path';
import { TidemarkError } from '@tidemark/base';
import { type Field } from '@tidemark/columnar';
import {
  fileProvider,
  type Inference,
  isRemotePath,
  KAFKA_FIELDS,
  MemoryTable,
  Options,
  rowsOf,
  SOURCES,
  type SourceProvider,
  type SourceRequest,
} from '@tidemark/connectors';
import { columnsSql, literalSql, localOnly, nameSql, textSql } from '@tidemark/planner';
import { FILE_FORMATS } from '../api/writer.ts';
import { csvQuoting, optionsSql, type SparkOptions, sparkOptions, sparkPath } from './options.ts';
import { project, type Relation } from './protocol.ts';

/** They travel as SQL text. */
const MAX_LOCAL_ROWS = 100_000;

/** A source that only the cluster reads. Its columns have the names of `fields`. */
interface RemoteSource extends SourceProvider {
  relation(isStreaming: boolean): Relation;
}

function remoteSource(
  known: Omit<SourceProvider, 'reader' | 'open'>,
  relation: RemoteSource['relation'],
): RemoteSource {
  const open = (): never => {
    throw new TidemarkError(
      'UNSUPPORTED_FEATURE.REMOTE',
      `${known.description} belongs to a remote session. Use its frames in that session alone.`,
    );
  };
  return { ...known, relation, reader: { connector: 'remote' }, open };
}

export const tableSource = (name: string, fields: readonly Field[]): SourceProvider =>
  remoteSource({ description: `MemoryTable[${name}]`, fields }, () => ({
    sql: { text: `SELECT * FROM ${nameSql(name)}` },
  }));

export function sourceFor(request: SourceRequest, secrets: Set<string>): SourceProvider {
  const { format } = request;
  if (format === 'http' || format === 'statestore')
    throw localOnly(`The format ${format}`, 'Use a session that is not remote.');
  const options = sparkOptions(request.options, secrets);
  if (format === undefined || FILE_FORMATS.includes(format)) return fileSource(request, options);
  const read = (isStreaming: boolean): Relation => ({ read: { isStreaming, source: { format, options } } });
  if (format === 'kafka') return kafkaSource(request, options, read);
  return remoteSource(SOURCES.get(format)?.(request) as SourceProvider, read);
}

/** Each field's SQL, over the relation that reads it. */
export function relationOf(
  provider: SourceProvider,
  isStreaming: boolean,
  wanted: readonly number[],
): [Relation, string[]] {
  const { fields, description } = provider;
  if ('relation' in provider)
    return [(provider as RemoteSource).relation(isStreaming), wanted.map((i) => nameSql(fields[i].name))];
  if (!(provider instanceof MemoryTable) || isStreaming)
    throw localOnly(
      `The source ${description}`,
      'Its rows are in this process. Write them to Kafka or to files, and read those.',
    );
  const rows = [...rowsOf(provider.blocks, fields, MAX_LOCAL_ROWS + 1)];
  if (rows.length > MAX_LOCAL_ROWS)
    throw localOnly(
      `A frame of more than ${MAX_LOCAL_ROWS} rows from the program`,
      'Write them to files, and read those.',
    );
  const lines = (rows.length > 0 ? rows : [fields.map(() => null)]).map(
    // The first column is for a frame that needs none.
    (row) => `(${['0', ...wanted.map((i) => literalSql(row[i], fields[i].type))].join(', ')})`,
  );
  const text = `SELECT * FROM VALUES ${lines.join(', ')}${rows.length > 0 ? '' : ' WHERE false'}`;
  return [{ sql: { text } }, wanted.map((_, i) => `col${i + 2}`)];
}

function kafkaSource(
  { fields, options: given }: SourceRequest,
  options: SparkOptions,
  read: RemoteSource['relation'],
): SourceProvider {
  const description = `KafkaV2[${options.subscribe ?? options.subscribepattern ?? options.assign}]`;
  const valueFormat = given.choice('valueFormat', ['json', 'csv']);
  if (!fields && !valueFormat)
    return remoteSource(
      { description, fields: KAFKA_FIELDS.slice(0, given.flag('includeHeaders') ? undefined : -1) },
      read,
    );
  if (!fields || !valueFormat)
    throw new TidemarkError(
      'UNABLE_TO_INFER_SCHEMA',
      'For Kafka, a schema and the option valueFormat go together. Give both, or neither.',
    );
  if (/dropmalformed/i.test(options.mode ?? ''))
    throw localOnly("For Kafka, the mode 'DROPMALFORMED'", 'Add the column _corrupt_record, and filter by it.');
  const parsing = optionsSql({ ...(valueFormat === 'csv' && csvQuoting(options)), ...options });
  const parsed = `from_${valueFormat}(CAST(value AS string), ${textSql(columnsSql(fields))}${parsing}) AS parsed`;
  return remoteSource({ description, fields }, (isStreaming) =>
    project(project(read(isStreaming), [parsed]), ['parsed.*']),
  );
}

function fileSource(request: SourceRequest, { path: asOption, ...given }: SparkOptions): SourceProvider {
  const written = request.path ?? asOption;
  if (written === undefined)
    throw new TidemarkError('MISSING_OPTION', 'A file source needs a path. Pass a folder, file or glob to load().');
  const location = sparkPath(written);
  const { fields, inference } = columnsOf(request, location);
  const format = request.format ?? (inference?.format as string);
  const options = {
    // A header that does not match is an error, and not a silent mix-up of columns.
    ...(format === 'csv' && { ...csvQuoting(given), multiline: 'true', enforceschema: 'false' }),
    ...(inference && format !== 'parquet' && inferredOptions(inference, location)),
    ...given,
  };
  // Spark streams only a folder or a glob.
  const isFile = fs.statSync(location, { throwIfNoEntry: false })?.isFile();
  const pattern = isFile
    ? path.join(path.dirname(location), `{${path.basename(location).replace(/[\\{}[\]*?,]/g, '\\$&')}}`)
    : location;
  const source = { format, schema: columnsSql(fields), options, paths: [pattern] };
  const known = { description: `FileStreamSource[${location}]`, fields, inference, location, hasEnd: true };
  return remoteSource(known, (isStreaming) => ({ read: { isStreaming, source } }));
}

/** A frame knows its columns at once. So they are inferred here, where this machine can see the files too. */
function columnsOf(request: SourceRequest, location: string): Pick<SourceProvider, 'fields' | 'inference'> {
  const { format, fields = format === 'text' ? [{ name: 'value', type: { kind: 'string' } } as const] : undefined } =
    request;
  if (!isRemotePath(location) && (!fields || !format || fs.existsSync(location)))
    return fileProvider({ ...request, options: new Options(request.options.entries()) });
  if (fields && format) return { fields };
  throw new TidemarkError(
    'UNABLE_TO_INFER_SCHEMA',
    `Only the cluster can read ${location}, so give its format and a schema.`,
  );
}

/** What Spark cannot read as we would fails its query. */
function inferredOptions({ csv, columns }: Inference, location: string): SparkOptions {
  const odd = columns.find(
    ({ spelling }) => spelling?.dateOrder ?? spelling?.epochUnit ?? spelling?.decimalMark === ',',
  );
  if (odd || (csv && csv.skippedRecords > 0))
    throw localOnly(
      odd
        ? `The inferred spelling of \`${odd.name}\` in ${location}`
        : `Skipping the lines above the header of ${location}`,
      'Give a schema, and convert its columns.',
    );
  const trims = String(csv?.isSpaced ?? false);
  const layout = csv && {
    sep: csv.separator,
    header: String(csv.header),
    ignoreleadingwhitespace: trims,
    ignoretrailingwhitespace: trims,
  };
  return { mode: 'FAILFAST', ...layout };
}
