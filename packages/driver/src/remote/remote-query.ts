import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { TidemarkError } from '@tidemark/base';
import { type Sink, SINKS } from '@tidemark/connectors';
import { localOnly, nameSql } from '@tidemark/planner';
import type { QueryRequest } from '../backend.ts';
import { logFile } from '../checkpoint/history.ts';
import type { Query, Relation } from './protocol.ts';
import type { RemoteQuery } from './remote-run.ts';
import { writingOf } from './sinks.ts';
import { tableSource } from './sources.ts';
import { settingsFor, type SparkSession } from './spark-session.ts';

const CALLBACKS = { late: 'onLateRows', bad: 'onBadRecords' };

/** Refuses, before anything is sent, what cannot run there. */
export function remoteQueryOf(request: QueryRequest, spark: SparkSession): RemoteQuery {
  const { plan, name, mode, schedule, target, sideCallbacks } = request;
  const { format, fields } = target;
  if (format === 'foreachBatch' || format === 'batches')
    throw localOnly(format, 'Write to Kafka, to files or to the memory sink, and read that.');
  if (sideCallbacks.length > 0) throw localOnly(CALLBACKS[sideCallbacks[0].kind]);
  if (schedule.drains)
    throw localOnly(
      'A drain, which emits the last windows,',
      'Give a checkpoint to keep them for a later run, and do not ask for a drain.',
    );
  const [writing, settings] = [writingOf(plan, target, spark.connection.secrets), settingsFor(plan, request.settings)];
  // Spark's console is the server's. So what is to be printed goes to a table there, and is fetched from that.
  const printer = format === 'console' ? SINKS.get(format)?.(target) : request.sink;
  const checkpoint = writing.options.checkpointlocation;
  const hasCheckpoint = checkpoint !== undefined;
  // Spark would take the folder for an empty checkpoint of its own, and start from nothing.
  if (hasCheckpoint && fs.existsSync(logFile(checkpoint)))
    throw new TidemarkError(
      'UNSUPPORTED_CHECKPOINT_FORMAT',
      `${checkpoint} was written by a query on this machine, and checkpoints do not carry over. Use a new checkpointLocation. The manual's page on scaling says how to move a job.`,
    );
  if (printer && hasCheckpoint && mode !== 'complete')
    throw localOnly('Printing a query that has a checkpoint', 'Write it to Kafka or to files.');
  if (!printer && !hasCheckpoint && format !== 'memory' && format !== 'noop')
    throw new TidemarkError(
      'MISSING_OPTION',
      `On a cluster, the ${format} sink needs the option checkpointLocation, in a place that all of its machines share.`,
    );

  const sparkName = name ?? (printer && `printed_${randomUUID().replaceAll('-', '')}`);
  const writeStream = {
    ...writing,
    ...(printer && { format: 'memory' }),
    name: sparkName,
    outputMode: mode,
    ...{
      never: { interval: `${schedule.intervalMs} milliseconds` },
      whenCaughtUp: { availableNow: true },
      afterOneBatch: { once: true },
    }[schedule.ends],
  };
  if (writeStream.format === 'memory' && !/^\w+$/.test(sparkName as string))
    throw localOnly(
      `A table in memory called ${nameSql(sparkName as string)}`,
      'Give the query a name of letters, digits and underscores.',
    );
  return {
    name,
    request,
    table: format === 'memory' ? tableSource(name as string, fields) : undefined,
    launch: async () =>
      ((await spark.command({ writeStream }, settings)).find(({ started }) => started)?.started as Query).query,
    ...(printer && printing(printer, sparkName as string, { ...request, settings }, spark)),
  };
}

function printing(
  sink: Sink,
  table: string,
  { mode, target: { fields }, settings }: QueryRequest,
  spark: SparkSession,
): Pick<RemoteQuery, 'deliver' | 'close'> {
  const names = fields.map((_, i) => `c${i}`);
  const input: Relation = { rename: { input: { sql: { text: `SELECT * FROM ${nameSql(table)}` } }, names } };
  let printed = 0;
  return {
    async deliver(batchId) {
      const blocks = await spark.rows({ offset: { input, count: printed } }, names, fields, settings);
      if (mode !== 'complete') printed += blocks.reduce((rows, { length }) => rows + length, 0);
      await sink.commit(batchId, [blocks]);
    },
    close: () => sink.close?.(),
  };
}
