import { randomUUID } from 'node:crypto';
import { codeOf, reasonOf, RecordLog, replaceFile, TidemarkError } from '@tidemark/base';
import type { Source } from '@tidemark/connectors';
import { checkShape } from './changes.ts';
import type { CheckpointDirectory } from './directory.ts';
import { FORMAT_VERSION, type History, logFile, type Metadata, metadataFile } from './history.ts';
import {
  type CommitRecord,
  type LogRecord,
  type PlanRecord,
  type QueryShape,
  type Standing,
  standingAfter,
  START,
} from './records.ts';

const MIN_TRIMMED_BYTES = 512 << 10;

/** The offset and commit log of one query. It keeps the query's sources in step with what has been committed. */
export class Checkpoint {
  standing = START;
  /** A batch that was planned and not committed. It must run again, exactly as planned. */
  unfinished: PlanRecord | undefined;
  generation = 0;
  private readonly log: RecordLog<LogRecord>;
  private baseBytes = 0;

  private constructor(
    readonly directory: CheckpointDirectory,
    readonly id: string,
    /** That of the stored state, which is an earlier query's until `adopt` is called. */
    public shape: QueryShape,
    private readonly sources: readonly Source[],
    logBytes: number,
  ) {
    this.log = new RecordLog(logFile(directory.path), directory.durable, logBytes);
  }

  /** Changes nothing on the disk unless the checkpoint fits the query. */
  static async open(
    directory: CheckpointDirectory,
    history: History | undefined,
    shape: QueryShape,
    sources: readonly Source[],
  ): Promise<Checkpoint> {
    // Until something has been read, any query may take the checkpoint over.
    if (
      history &&
      (history.records.length > 1 || history.base.positions.some((p) => p !== null) || history.base.batchId >= 0)
    ) {
      checkShape(history.base.shape, shape, directory.path);
      const checkpoint = new Checkpoint(directory, history.base.id, history.base.shape, sources, history.bytes);
      for (const record of history.records) checkpoint.apply(record);
      await checkpoint.writing(() => checkpoint.settle());
      return checkpoint;
    }
    const checkpoint = new Checkpoint(directory, history?.base.id ?? randomUUID(), shape, sources, 0);
    const metadata: Metadata = { id: checkpoint.id, format: FORMAT_VERSION };
    await checkpoint.trim();
    // Written last, so that a checkpoint with metadata is whole.
    await checkpoint.writing(() =>
      replaceFile(metadataFile(directory.path), `${JSON.stringify(metadata)}\n`, directory.durable),
    );
    return checkpoint;
  }

  /** Keeps the places at which sources have chosen to start, such as Kafka's latest offsets, before any batch has run. */
  async saveStart(): Promise<void> {
    if (this.standing.batchId < 0 && this.sources.some((source) => source.position() !== null)) await this.trim();
  }

  async plan(record: PlanRecord): Promise<void> {
    await this.writing(() => this.log.append(record));
    this.apply(record);
  }

  async commit(record: CommitRecord): Promise<void> {
    await this.writing(() => this.log.append(record));
    this.apply(record);
    if (this.log.bytes > Math.max(MIN_TRIMMED_BYTES, 2 * this.baseBytes)) await this.trim();
  }

  /** Records the query's shape. With `versions`, the state in the next generation's folder becomes the current one. */
  async adopt(shape: QueryShape, versions?: Standing['versions']): Promise<void> {
    this.shape = shape;
    if (versions) [this.generation, this.standing] = [this.generation + 1, { ...this.standing, versions, tails: [] }];
    await this.trim();
    await this.writing(() => this.directory.settleGeneration(this.generation));
  }

  close(): Promise<void> {
    return this.log.close();
  }

  /** State is removed on the log's word, so a power cut must no longer be able to take that back. */
  private async settle(): Promise<void> {
    try {
      await this.log.open();
      await this.directory.settleGeneration(this.generation);
    } catch (error) {
      await this.log.close().catch(() => undefined);
      throw error;
    }
  }

  private apply(record: LogRecord): void {
    this.unfinished = record.kind === 'plan' ? record : undefined;
    this.standing = standingAfter(this.standing, record);
    if (record.kind === 'base') this.generation = record.generation;
    this.sources.forEach((source, i) => {
      if (record.kind === 'base' && record.positions[i] !== null) source.restore(record.positions[i]);
      if (record.kind === 'commit' && record.ranges[i] !== null) source.advance(record.ranges[i]);
    });
  }

  private async trim(): Promise<void> {
    const { id, shape, generation, standing, unfinished } = this;
    const positions = this.sources.map((source) => source.position());
    const base: LogRecord = { kind: 'base', id, ...standing, shape, generation, positions };
    await this.writing(() => this.log.rewrite(unfinished ? [base, unfinished] : [base]));
    this.baseBytes = this.log.bytes;
  }

  private async writing(write: () => Promise<void>): Promise<void> {
    try {
      await write();
    } catch (error) {
      if (!codeOf(error)) throw error;
      const message = `Cannot write the checkpoint ${this.directory.path}: ${reasonOf(error)}. Check the disk's free space, then restart the query.`;
      throw new TidemarkError('CANNOT_WRITE_CHECKPOINT', message, { cause: error });
    }
  }
}
