import { quoted, TidemarkError } from '@tidemark/base';
import { PRINT_FORMATS, printSink, type Sink } from '@tidemark/connectors';
import { DataFrameWriter, type SaveMode } from '../api/data-frame-writer.ts';
import { DataStreamWriter } from '../api/data-stream-writer.ts';
import type { StreamingQuery } from '../api/streaming-query.ts';
import type { SessionState } from '../session-state.ts';
import type { Output, ScriptOptions } from './plan-script.ts';

/** If one output cannot start, those before it are stopped. */
export async function startScript(
  session: SessionState,
  outputs: readonly Output[],
  options: ScriptOptions,
): Promise<StreamingQuery[]> {
  const queries: StreamingQuery[] = [];
  const lastSettings = session.settings;
  try {
    for (const output of outputs) {
      // Each runs under the SET statements that came before it.
      session.settings = output.settings;
      const query = await start(session, output, options);
      if (!query) continue;
      queries.push(query);
      // Results that end are printed one after another.
      const printsLater = outputs.slice(outputs.indexOf(output) + 1).some(({ sink }) => !sink);
      if (!output.sink && output.schedule?.ends !== 'never' && printsLater) await query.awaitTermination();
    }
    return queries;
  } catch (error) {
    await Promise.all(queries.map((query) => query.stop()));
    throw error;
  } finally {
    session.settings = lastSettings;
  }
}

async function start(session: SessionState, output: Output, options: ScriptOptions): Promise<StreamingQuery | void> {
  const { plan, mode, schedule, sink, checkpoint, lateRowsPath, badRecordsPath, access } = output;
  if (schedule) {
    const writer = new DataStreamWriter(session, plan)
      .confinedTo(access)
      .outputMode(mode)
      .withSchedule(schedule)
      .options({ checkpointLocation: checkpoint, lateRowsPath, badRecordsPath });
    if (!sink) return writer.startWith(printerOf(output, options));
    return writer
      .queryName(sink.name)
      .format(sink.format)
      .options(Object.fromEntries(sink.options))
      .partitionBy(sink.partitionBy)
      .start();
  }
  if (badRecordsPath !== undefined)
    session.listeners.warnSoon([
      {
        code: 'UNKNOWN_OPTION',
        message: 'Only a query on a stream sets bad records aside, so badRecordsPath is ignored for one on tables.',
      },
    ]);
  if (!sink) return session.run(plan, printerOf(output, options));
  if (sink.format === 'memory') return void session.views.set(sink.name.toLowerCase(), plan);
  const isMode = ([name]: readonly string[]): boolean => name.toLowerCase() === 'mode';
  const saveMode = (sink.options.find(isMode)?.[1] ?? 'errorifexists') as SaveMode;
  const own = Object.fromEntries(sink.options.filter((option) => !isMode(option)));
  return new DataFrameWriter(session, plan)
    .confinedTo(access)
    .format(sink.format)
    .mode(saveMode)
    .options(own)
    .partitionBy(sink.partitionBy)
    .save();
}

function printerOf(
  { plan, settings }: Output,
  { format = 'table', escapeFormulas = false, stdout = process.stdout }: ScriptOptions,
): Sink {
  if (PRINT_FORMATS.includes(format))
    return printSink(plan.output, { format, escapeFormulas, timeZone: settings.timeZone, output: stdout });
  throw new TidemarkError(
    'INVALID_OPTION_VALUE',
    `Results cannot be printed as ${quoted(format)}. Use ${PRINT_FORMATS.join(', ')}.`,
  );
}
