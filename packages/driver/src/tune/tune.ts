// Times a script's queries on a sample of their input. Each run has a checkpoint of its own, and no sink.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { atExit, TidemarkError } from '@tidemark/base';
import type { SourceProvider } from '@tidemark/connectors';
import { DataStreamWriter } from '../api/data-stream-writer.ts';
import { LocalBackend } from '../engine/local-backend.ts';
import { streamsOf, withStreams } from '../engine/relations.ts';
import { type Output, planScript, type ScriptOptions } from '../script/plan-script.ts';
import { SessionState } from '../session-state.ts';
import { defaultExecutors } from '../settings.ts';
import { Listeners } from '../streaming/events.ts';
import type { StreamingQueryProgress } from '../streaming/progress.ts';
import { Sample } from './sample.ts';

export interface Setting {
  readonly executors: number;
  readonly partitions: number;
  /** How many batches the sample is cut into. */
  readonly batches: number;
}

export interface Trial extends Setting {
  /** Rows a second, for each run, in rising order. */
  readonly rates: readonly number[];
  readonly batchRows: number;
  readonly batchMs: number;
  readonly stateBytes: number;
  /** What the busiest partition was sent, over the mean. */
  readonly skew: number;
}

export interface Tuning {
  readonly name: string;
  readonly rows: number;
  /** The first is the present setting. Each other differs from it in one way. */
  readonly trials: readonly Trial[];
}

interface Run {
  readonly seconds: number;
  readonly batches: readonly StreamingQueryProgress[];
}

const RUNS = 3;

export async function* tune(
  session: SessionState,
  text: string,
  options: ScriptOptions,
  executors = defaultExecutors(),
): AsyncGenerator<Tuning> {
  const outputs = (await planScript(session, text, { ...options, checkpoint: undefined, fromStart: true })).filter(
    ({ schedule }) => schedule,
  );
  if (outputs.length === 0)
    throw new TidemarkError(
      'NOTHING_TO_TUNE',
      'The script has no query that runs as a stream. Give it one that aggregates a stream or a quoted path.',
    );
  for (const output of outputs) {
    const samples = new Map<SourceProvider, Sample>();
    try {
      for (const provider of new Set(streamsOf(output.plan))) samples.set(provider, await Sample.of(provider));
      yield await tuneOutput(output, samples, executors);
    } finally {
      await Promise.all(Array.from(samples.values(), (sample) => sample.close()));
    }
  }
}

async function tuneOutput(
  output: Output,
  samples: ReadonlyMap<SourceProvider, Sample>,
  executors: number,
): Promise<Tuning> {
  const name = output.sink?.name ?? 'SELECT';
  const splits = Math.max(...Array.from(samples.values(), ({ splitCount }) => splitCount));
  const settings = settingsAround(
    { executors, partitions: output.settings.partitions, batches: Math.min(4, splits) },
    splits,
  );
  const sessions = new Map(
    settings.map(({ executors: count }) => {
      const listeners = new Listeners();
      return [count, new SessionState(new LocalBackend(count, listeners), listeners, output.settings)];
    }),
  );
  const runs = settings.map((): Run[] => []);
  try {
    for (const session of sessions.values()) {
      // The job's own run gives its warnings. This run starts the threads and compiles the code.
      session.listeners.of('warning').add(() => undefined);
      if (rowsOf((await timed(session, output, samples, settings[0])).batches) === 0)
        throw new TidemarkError(
          'NOTHING_TO_TUNE',
          `The input of ${name} holds no rows yet. Add some, or point the script at a sample.`,
        );
    }
    // The settings take turns, so that a busy spell of the machine slows them all.
    for (let round = 0; round < RUNS; round++)
      for (const [i, setting] of settings.entries())
        runs[i].push(await timed(sessions.get(setting.executors) as SessionState, output, samples, setting));
  } finally {
    await Promise.all(Array.from(sessions.values(), (session) => session.stop()));
  }
  return { name, rows: rowsOf(runs[0][0].batches), trials: settings.map((setting, i) => trialOf(setting, runs[i])) };
}

function settingsAround(present: Setting, splits: number): Setting[] {
  const { executors } = present;
  const all = [
    present,
    ...[1, Math.ceil(executors / 2), os.availableParallelism()].map((count) =>
      count === executors ? present : { ...present, executors: count, partitions: count },
    ),
    ...[1, executors, 2 * executors, 8 * executors].map((partitions) => ({ ...present, partitions })),
    ...[1, 16].map((batches) => ({ ...present, batches: Math.min(batches, splits) })),
  ];
  return [...new Map(all.map((setting) => [JSON.stringify(setting), setting])).values()];
}

async function timed(
  session: SessionState,
  output: Output,
  samples: ReadonlyMap<SourceProvider, Sample>,
  { partitions, batches }: Setting,
): Promise<Run> {
  const streams = new Map(Array.from(samples, ([provider, sample]) => [provider, sample.inBatches(batches)]));
  const plan = withStreams(output.plan, (provider) => streams.get(provider) as SourceProvider);
  const checkpoint = fs.mkdtempSync(path.join(os.tmpdir(), 'tidemark-tune-'));
  const remove = (): void => fs.rmSync(checkpoint, { recursive: true, force: true });
  const forget = atExit(remove);
  session.settings = { ...output.settings, partitions };
  try {
    const query = await new DataStreamWriter(session, plan)
      .format('noop')
      .outputMode(output.mode)
      .option('checkpointLocation', checkpoint)
      .withSchedule({ ...output.schedule, intervalMs: 0, ends: 'whenCaughtUp' })
      .start();
    const startMs = performance.now();
    await query.awaitTermination();
    return { seconds: (performance.now() - startMs) / 1000, batches: query.recentProgress };
  } finally {
    forget();
    remove();
  }
}

const sumOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
const rowsOf = (batches: Run['batches']): number => sumOf(batches.map(({ numInputRows }) => numInputRows));

function trialOf(setting: Setting, runs: readonly Run[]): Trial {
  const all = runs.flatMap(({ batches }) => batches);
  const withInput = all.filter(({ numInputRows }) => numInputRows > 0);
  const sent = all[0].stages[0].partitions.map((_, i) =>
    sumOf(all.map(({ stages }) => stages[0].partitions[i].exchangeBytes)),
  );
  return {
    ...setting,
    rates: runs.map(({ batches, seconds }) => rowsOf(batches) / seconds).sort((a, b) => a - b),
    batchRows: rowsOf(withInput) / withInput.length,
    batchMs: sumOf(withInput.map(({ batchDuration }) => batchDuration)) / withInput.length,
    stateBytes: Math.max(
      ...all.map(({ stateOperators }) => sumOf(stateOperators.map(({ memoryUsedBytes }) => memoryUsedBytes))),
    ),
    skew: sumOf(sent) > 0 ? (Math.max(...sent) * sent.length) / sumOf(sent) : 1,
  };
}
