import fs from 'node:fs';
import type { Source } from '@tidemark/connectors';
import type { CheckpointDirectory } from './directory.ts';
import { damagedCheckpoint } from './errors.ts';
import { RecordLog } from './record-log.ts';
import type { BaseRecord, CommitRecord, LogRecord, PlanRecord, QueryShape, Standing } from './records.ts';
import { checkShape } from './shape.ts';

const MIN_TRIMMED_BYTES = 256 << 10;
const START: Standing = { batchId: -1, evictMs: 0, streamsMs: [], versions: [] };

/** The offset and commit log of one query. It keeps the query's sources in step with what has been committed. */
export class Checkpoint {
  id = '';
  standing = START;
  /** A batch that was planned and not committed. It must run again, exactly as planned. */
  unfinished: PlanRecord | undefined;
  generation = 0;
  private baseBytes = 0;

  private constructor(
    readonly directory: CheckpointDirectory,
    private readonly log: RecordLog<LogRecord>,
    private readonly shape: QueryShape,
    private readonly sources: readonly Source[],
  ) {}

  /** Changes nothing on the disk unless the checkpoint fits the query. */
  static async open(
    directory: CheckpointDirectory,
    shape: QueryShape,
    sources: readonly Source[],
  ): Promise<Checkpoint> {
    const id = directory.readId();
    const { log, records } = await RecordLog.open<LogRecord>(directory.logFile, directory.durable);
    const [base, ...later] = records;
    const hasHistory =
      later.length > 0 ||
      (base?.kind === 'base' && (base.batchId >= 0 || base.positions.some((position) => position !== null))) ||
      fs.existsSync(directory.stateDirectory);
    if ((id !== undefined || hasHistory) && base?.kind !== 'base')
      throw damagedCheckpoint(directory.logFile, 'it is missing or cut short');
    if (id === undefined && hasHistory) throw damagedCheckpoint(directory.path, 'its metadata file is missing');

    const checkpoint = new Checkpoint(directory, log, shape, sources);
    if (hasHistory) {
      checkShape((base as BaseRecord).shape, shape, directory.path);
      for (const record of records) checkpoint.apply(record);
      await directory.settleGeneration(checkpoint.generation);
    } else {
      await checkpoint.trim();
    }
    // Written last, so that a checkpoint with an id is whole.
    checkpoint.id = id ?? (await directory.writeId());
    return checkpoint;
  }

  /** Keeps the places at which sources have chosen to start, such as Kafka's latest offsets, before any batch has run. */
  async saveStart(): Promise<void> {
    if (this.standing.batchId < 0 && this.sources.some((source) => source.position() !== null)) await this.trim();
  }

  async plan(record: PlanRecord): Promise<void> {
    await this.log.append(record);
    this.apply(record);
  }

  async commit(record: CommitRecord): Promise<void> {
    await this.log.append(record);
    this.apply(record);
    if (this.log.bytes > Math.max(MIN_TRIMMED_BYTES, 2 * this.baseBytes)) await this.trim();
  }

  /** Makes the state that has been built in the next generation's folder the current one. */
  async adoptGeneration(versions: Standing['versions']): Promise<void> {
    this.generation++;
    this.standing = { ...this.standing, versions };
    await this.trim();
    await this.directory.settleGeneration(this.generation);
  }

  close(): Promise<void> {
    return this.log.close();
  }

  private apply(record: LogRecord): void {
    this.unfinished = record.kind === 'plan' ? record : undefined;
    if (record.kind === 'plan') return;
    const { batchId, evictMs, streamsMs, versions } = record;
    this.standing = { batchId, evictMs, streamsMs, versions };
    if (record.kind === 'base') this.generation = record.generation;
    this.sources.forEach((source, i) => {
      if (record.kind === 'base' && record.positions[i] !== null) source.restore(record.positions[i]);
      if (record.kind === 'commit' && record.ranges[i] !== null) source.advance(record.ranges[i]);
    });
  }

  private async trim(): Promise<void> {
    const { shape, generation, standing, unfinished } = this;
    const positions = this.sources.map((source) => source.position());
    await this.log.rewrite([
      { kind: 'base', ...standing, shape, generation, positions },
      ...(unfinished ? [unfinished] : []),
    ]);
    this.baseBytes = this.log.bytes;
  }
}
