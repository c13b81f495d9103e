import { quoted, TidemarkError } from '@tidemark/base';
import type { Field } from '@tidemark/columnar';
import { blockSink, MemoryTable, type Sink, SINKS } from '@tidemark/connectors';
import type { SideKind } from '@tidemark/executor';
import type { OutputMode, Plan } from '@tidemark/planner';
import { scanOf } from '../engine/relations.ts';
import type { SessionState } from '../session-state.ts';
import type { SideOutput } from '../streaming/side-outputs.ts';
import { AS_SOON_AS_POSSIBLE, type Schedule, scheduleOf, type Trigger } from '../streaming/trigger.ts';
import { checkedName } from './column.ts';
import { Writer } from './writer.ts';
import { Handover } from '../streaming/handover.ts';
import { DataFrame, type Row } from './data-frame.ts';
import { managerOf } from './streaming-query-manager.ts';
import type { StreamingQuery } from './streaming-query.ts';

export type BatchCallback = (frame: DataFrame, batchId: number) => unknown;

export const OUTPUT_MODES: readonly OutputMode[] = ['append', 'update', 'complete'];

/**
 * Says where a stream's results go, and starts it.
 *
 * @example
 * const query = await counts.writeStream.format('console').outputMode('update').option('checkpointLocation', 'checkpoint/').start();
 */
export class DataStreamWriter extends Writer {
  readonly #session: SessionState;
  readonly #plan: Plan;
  #mode: OutputMode = 'append';
  #name: string | null = null;
  #schedule = AS_SOON_AS_POSSIBLE;
  #callback: BatchCallback | undefined;
  readonly #sideCallbacks = new Map<SideKind, BatchCallback>();

  /** @internal */
  constructor(session: SessionState, plan: Plan) {
    super();
    this.#session = session;
    this.#plan = plan;
  }

  /** Each group once when it closes (the default), the groups that changed, or all groups. */
  outputMode(mode: OutputMode): this {
    const known = OUTPUT_MODES.find((candidate) => candidate === String(mode).toLowerCase());
    if (!known)
      throw new TidemarkError(
        'STREAMING_OUTPUT_MODE.INVALID',
        `There is no output mode ${quoted(String(mode))}. Use 'append', 'update' or 'complete'.`,
      );
    this.#mode = known;
    return this;
  }

  /** Names the query in progress, and the table of a memory sink. */
  queryName(name: string): this {
    this.#name = checkedName(name);
    return this;
  }

  trigger(trigger: Trigger): this {
    this.#schedule = scheduleOf(trigger);
    return this;
  }

  /** Hands each batch to a function, empty ones too. The batch commits once that has resolved, so after a crash it can come again. */
  foreachBatch(callback: BatchCallback): this {
    this.#callback = checkedCallback('foreachBatch', callback);
    return this;
  }

  /** Hands over the input rows that no window took, with a column `watermark`. It is called as `foreachBatch` is, for the batches that have any. */
  onLateRows(callback: BatchCallback): this {
    this.#sideCallbacks.set('late', checkedCallback('onLateRows', callback));
    return this;
  }

  /** Lets the query go on past records that cannot be parsed or evaluated, and hands them over as `record`, `place`, `reason` and `code`. */
  onBadRecords(callback: BatchCallback): this {
    this.#sideCallbacks.set('bad', checkedCallback('onBadRecords', callback));
    return this;
  }

  /** @internal For scripts, which have ways to end that a trigger cannot state. */
  withSchedule(schedule: Schedule): this {
    this.#schedule = schedule;
    return this;
  }

  /** @internal */
  startWith(sink: Sink): Promise<StreamingQuery> {
    return this.#start('print', undefined, sink);
  }

  /** Resolves once the query has been checked and its state restored. */
  async start(path?: string | URL): Promise<StreamingQuery> {
    if (this.#callback)
      return this.#start('foreachBatch', path, this.#frameSink('ForeachBatchSink', this.#plan.output, this.#callback));
    const format = this.givenFormat([...SINKS.keys(), 'memory']);
    if (format !== 'memory' || this.#name !== null) return this.#start(format, path);
    throw new TidemarkError(
      'MISSING_OPTION',
      'The memory sink needs a name for its table. Call queryName(name), and read it with session.table(name).',
    );
  }

  /**
   * Starts the query, and gives its batches to a loop. A batch commits when the loop comes back for the next one.
   * Leaving the loop stops the query, and the batch in hand then comes again after a restart.
   *
   * @example
   * for await (const { batchId, rows } of counts.writeStream.batches()) console.log(batchId, rows);
   */
  async *batches<T = Row>(): AsyncGenerator<{ batchId: number; rows: T[] }, void, undefined> {
    const handover = new Handover<{ batchId: number; rows: T[] }>();
    const give: BatchCallback = async (frame, batchId) => handover.give({ batchId, rows: await frame.collect<T>() });
    const query = await this.#start('batches', undefined, {
      ...this.#frameSink('BatchesSink', this.#plan.output, give),
      interrupt: () => handover.close(),
    });
    const ended = query.awaitTermination().finally(() => handover.close());
    ended.catch(() => undefined);
    try {
      yield* handover.items();
      await ended;
    } finally {
      await query.stop();
    }
  }

  async #start(format: string, path: string | URL | undefined, sink?: Sink): Promise<StreamingQuery> {
    const session = this.#session;
    const { settings } = session;
    const request = {
      plan: this.#plan,
      name: this.#name,
      mode: this.#mode,
      schedule: this.#schedule,
      target: { ...this.requestFor(format, path, this.#plan, settings.timeZone), mode: this.#mode },
      sink,
      sideCallbacks: this.#sideOutputs(),
      settings,
    };
    let query: StreamingQuery | undefined;
    await session.start(request, (run) => (query = managerOf(session).add(run)));
    return query as StreamingQuery;
  }

  #sideOutputs(): SideOutput[] {
    return Array.from(this.#sideCallbacks, ([kind, callback]): SideOutput => {
      const sinkFor = (fields: readonly Field[]): Sink => {
        const sink = this.#frameSink('SideOutput', fields, callback);
        return { ...sink, commit: (batchId, parts) => (parts.length > 0 ? sink.commit(batchId, parts) : undefined) };
      };
      return { kind, sinkFor };
    });
  }

  #frameSink(description: string, columns: readonly Field[], callback: BatchCallback): Sink {
    const fields = columns.map(({ name, type }) => ({ name, type }));
    return blockSink(description, async (blocks, batchId) => {
      await callback(
        new DataFrame(this.#session, scanOf(new MemoryTable(`Batch[${batchId}]`, fields, blocks), false)),
        batchId,
      );
    });
  }
}

function checkedCallback(method: string, callback: BatchCallback): BatchCallback {
  if (typeof callback === 'function') return callback;
  throw new TidemarkError('NOT_CALLABLE', `${method} takes a function, as in (frame, batchId) => frame.show().`);
}
