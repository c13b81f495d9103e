import fs from 'node:fs';
import path from 'node:path';
import { didYouMean, TidemarkError } from '@tidemark/base';
import { isNested, sameName } from '@tidemark/columnar';
import type { Access } from '../access.ts';
import { type OutputFormat, outputFormatOf } from '../formats/record-encoder.ts';
import { parquetSchemaOf } from '../parquet/parquet-writer.ts';
import { checkpointBehindOutput, type Sink, type SinkContext, type SinkRequest } from '../sink.ts';
import type { FileWriterSettings, StagedFile } from './file-writer.ts';
import { Staging } from './manifest.ts';

export function fileSink(request: SinkRequest): Sink<StagedFile[]> {
  const { format: name, fields, options, mode, timeZone } = request;
  const location = [request.path, options.text('path')].find((given) => given !== undefined);
  if (location === undefined)
    throw new TidemarkError('MISSING_OPTION', `The ${name} sink needs a folder. Pass one to start() or save().`);
  if (mode === 'update' || mode === 'complete') {
    throw new TidemarkError(
      'STREAMING_OUTPUT_MODE.UNSUPPORTED_DATASOURCE',
      `Files can only be added to, so the ${name} sink cannot use ${mode} mode. Use outputMode('append'), or foreachBatch with frame.write.`,
    );
  }
  const repeated = fields.find((field, i) => fields.findIndex((other) => sameName(other.name, field.name)) < i);
  if (repeated)
    throw new TidemarkError(
      'COLUMN_ALREADY_EXISTS',
      `Two columns are called \`${repeated.name}\`, so a reader could not tell them apart. Rename one.`,
    );
  const partitionBy = partitionColumns(request);
  const stored = fields.filter((_, i) => !partitionBy.includes(i));
  const isParquet = name === 'parquet';
  if (isParquet) parquetSchemaOf(stored);
  const compression =
    options.choice('compression', isParquet ? ['snappy', 'gzip', 'none', 'uncompressed'] : ['none', 'gzip']) ??
    (isParquet ? 'snappy' : 'none');
  const settings: FileWriterSettings = {
    output: options.access.path(location),
    fields,
    partitionBy,
    timeZone,
    format: isParquet ? undefined : outputFormatOf(name as OutputFormat['name'], stored, options, timeZone),
    compression: compression === 'uncompressed' ? 'none' : (compression as FileWriterSettings['compression']),
  };
  return new FileSink(
    settings,
    `${name === 'text' ? 'txt' : name}${compression === 'gzip' && !isParquet ? '.gz' : ''}`,
    request.saveMode,
    options.access,
  );
}

function partitionColumns({ fields, partitionBy }: SinkRequest): number[] {
  const positions = partitionBy.map((name) => {
    const position = fields.findIndex((field) => sameName(field.name, name));
    if (position < 0)
      throw new TidemarkError(
        'PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA',
        `There is no column \`${name}\` to partition by.${didYouMean(
          name,
          fields.map((field) => field.name),
        )}`,
      );
    if (!isNested(fields[position].type) && fields[position].type.kind !== 'binary') return position;
    throw new TidemarkError(
      'INVALID_PARTITION_COLUMN_DATA_TYPE',
      `\`${name}\` cannot name a folder. Partition by a plain value, such as to_date(window.start).`,
    );
  });
  if (new Set(positions).size < fields.length) return [...new Set(positions)];
  throw new TidemarkError(
    'ALL_PARTITION_COLUMNS_NOT_ALLOWED',
    'No column is left for the files. Partition by fewer, or select more.',
  );
}

class FileSink implements Sink<StagedFile[]> {
  readonly description: string;
  readonly writer: Sink['writer'];
  private staging: Staging | undefined;
  private writerId = '';
  private writtenBatchId = -1;

  /** `saveMode` is set for a frame that is no stream. */
  constructor(
    private readonly settings: FileWriterSettings,
    private readonly extension: string,
    private readonly saveMode: SinkRequest['saveMode'],
    private readonly access: Access,
  ) {
    this.description = `FileSink[${settings.output}]`;
    this.writer = { connector: 'files', settings };
  }

  async start({ queryId, nextBatchId }: SinkContext): Promise<void | 'skip'> {
    const { output } = this.settings;
    if (this.saveMode === 'errorifexists' || this.saveMode === 'ignore') {
      const isTaken = fs.existsSync(output) && (!fs.statSync(output).isDirectory() || this.contents().length > 0);
      if (isTaken && this.saveMode === 'ignore') return 'skip';
      if (isTaken)
        throw new TidemarkError(
          'PATH_ALREADY_EXISTS',
          `${output} exists already. Choose another path, or call mode('append') or mode('overwrite').`,
        );
    }
    const staging = new Staging(output, (this.writerId = queryId), this.access);
    this.writtenBatchId = await staging.recover();
    this.staging = staging;
    if (this.writtenBatchId > nextBatchId) throw checkpointBehindOutput(output, this.writtenBatchId, nextBatchId);
  }

  async commit(batchId: number, parts: readonly StagedFile[][]): Promise<void> {
    const staging = this.staging as Staging;
    const files = parts.flat();
    if (this.saveMode === 'overwrite')
      for (const name of this.contents())
        await fs.promises.rm(path.join(this.settings.output, name), { recursive: true });
    if (batchId > this.writtenBatchId && files.length > 0) {
      // The writer's id keeps another query on the same folder from taking these names.
      const nameOf = (index: number): string =>
        `part-${String(batchId).padStart(10, '0')}-${String(index).padStart(5, '0')}-${this.writerId}.${this.extension}`;
      await staging.commit({
        batchId,
        renames: files.map(({ name, folder }, index) => [name, path.posix.join(folder, nameOf(index))]),
      });
      this.writtenBatchId = batchId;
    }
    await staging.discard();
  }

  /** A stream's manifest stays, for its next run. */
  async close(): Promise<void> {
    if (this.saveMode === undefined || !this.staging) return;
    await fs.promises.rm(this.staging.folder, { recursive: true });
    await fs.promises.rmdir(path.dirname(this.staging.folder)).catch(() => undefined);
  }

  private contents(): string[] {
    return fs.readdirSync(this.settings.output).filter((name) => !name.startsWith('.'));
  }
}
