import { quoted, TidemarkError } from '@tidemark/base';
import type { Field } from '@tidemark/columnar';
import { blockSink, localPath, MemoryTable, type Sink, type SinkRequest, SINKS } from '@tidemark/connectors';
import type { Plan } from '@tidemark/planner';
import { scanOf } from '../engine/relations.ts';
import type { SessionState } from '../session-state.ts';
import { AS_SOON_AS_POSSIBLE, scheduleOf, type Trigger } from '../streaming/trigger.ts';
import { checkedName } from './column.ts';
import { Configurable } from './configurable.ts';
import { DataFrame } from './data-frame.ts';
import { managerOf } from './streaming-query-manager.ts';
import type { StreamingQuery } from './streaming-query.ts';

export type OutputMode = 'append' | 'update' | 'complete';
export type BatchCallback = (frame: DataFrame, batchId: number) => unknown;

const OUTPUT_MODES: readonly OutputMode[] = ['append', 'update', 'complete'];

/**
 * Says where a stream's results go, and starts it.
 *
 * @example
 * const query = await counts.writeStream.format('console').outputMode('update').option('checkpointLocation', 'checkpoint/').start();
 */
export class DataStreamWriter extends Configurable {
  readonly #session: SessionState;
  readonly #plan: Plan;
  #mode: OutputMode = 'append';
  #name: string | null = null;
  #schedule = AS_SOON_AS_POSSIBLE;
  #callback: BatchCallback | undefined;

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
    if (typeof callback !== 'function')
      throw new TidemarkError('NOT_CALLABLE', 'foreachBatch takes a function, as in (frame, batchId) => frame.show().');
    this.#callback = callback;
    return this;
  }

  /** Resolves once the query has been checked and its state restored. */
  async start(path?: string | URL): Promise<StreamingQuery> {
    const session = this.#session;
    const { settings } = session;
    const format = this.#callback ? 'foreachBatch' : this.givenFormat([...SINKS.keys(), 'memory']);
    const options = this.givenOptions();
    const location = options.text('checkpointLocation');
    const name = this.#name ?? options.text('queryName') ?? null;
    const fields = this.#plan.output.map((column): Field => ({ name: column.name, type: column.type }));
    const request: SinkRequest = {
      format,
      path: path?.toString(),
      fields,
      options,
      mode: this.#mode,
      timeZone: settings.timeZone,
    };
    const table = format === 'memory' ? memoryTable(name, fields) : undefined;
    const sink = table ? tableSink(table, this.#mode) : this.#sinkFor(request);

    const checkpointLocation = location === undefined ? undefined : localPath(location);
    const definition = {
      plan: this.#plan,
      name,
      mode: this.#mode,
      schedule: this.#schedule,
      checkpointLocation,
      sink,
      settings,
    };
    let query: StreamingQuery | undefined;
    await session.start(definition, options.warnings(`${format} sink`), (run) => {
      if (table && name !== null) session.views.set(name.toLowerCase(), scanOf(table, false));
      query = managerOf(session).add(run);
    });
    return query as StreamingQuery;
  }

  #sinkFor(request: SinkRequest): Sink {
    const callback = this.#callback;
    if (!callback) return SINKS.get(request.format)?.(request) as Sink;
    return blockSink('ForeachBatchSink', async (blocks, batchId) => {
      await callback(
        new DataFrame(this.#session, scanOf(new MemoryTable(`Batch[${batchId}]`, request.fields, blocks), false)),
        batchId,
      );
    });
  }
}

function memoryTable(name: string | null, fields: readonly Field[]): MemoryTable {
  if (name !== null) return new MemoryTable(`MemoryTable[${name}]`, fields);
  throw new TidemarkError(
    'MISSING_OPTION',
    'The memory sink needs a name for its table. Call queryName(name), and read it with session.table(name).',
  );
}

function tableSink(table: MemoryTable, mode: OutputMode): Sink {
  return blockSink('MemorySink', (blocks) => (mode === 'complete' ? table.replace(blocks) : table.append(blocks)));
}
