import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { ROOT } from './index.ts';

/** Counts per key and second, as a program that prints `batch` after each commit. `source` and `sink` are its own two ends. */
export function countingProgram({ source, sink, checkpoint, partitions, stateMemory = '1g', follows = false }) {
  return `import { createSession } from 'tidemark';
    import { window } from 'tidemark/functions';
    const session = createSession({ executors: 2, numShufflePartitions: ${partitions}, stateMemory: '${stateMemory}', timeZone: 'UTC' });
    session.streams.on('progress', () => console.log('batch'));
    const counts = session.readStream.schema('k string, t timestamp').options(${JSON.stringify(source.options)}).format('${source.format}').load()
      .withWatermark('t', '1 hour').groupBy('k', window('t', '1 hour')).count().selectExpr('k', 'unix_seconds(window.start) div 3600 AS hour', 'count');
    const query = await counts.writeStream.format('${sink.format}').options(${JSON.stringify({ ...sink.options, checkpointLocation: checkpoint })})
      .partitionBy(${JSON.stringify(sink.partitionBy ?? [])})${follows ? '' : '.trigger({ availableNow: true })'}.start();
    await query.awaitTermination();`;
}

/** Each hour has `hour % 3 + 1` rows for each of four keys. A last row far ahead closes them all. */
export function hoursOfInput(hours) {
  const keys = ['a', 'b', 'c', 'd'];
  const all = Array.from({ length: hours }, (_, hour) =>
    keys.map((k) => ({ k, hour: hour + 1, count: (hour % 3) + 1 })),
  );
  const lines = all.map((groups) =>
    groups.flatMap(({ k, hour, count }) => Array(count).fill(JSON.stringify({ k, t: hour * 3600 }))),
  );
  return { lines: [...lines, [JSON.stringify({ k: 'end', t: (hours + 9) * 3600 })]], expected: all.flat() };
}

/** Runs a program until it has committed a batch, and kills it a random part of a few batches later. */
export async function runAndKill(program, random, meanwhile = () => undefined) {
  const child = spawn(process.execPath, ['--input-type=module', '-e', program], { cwd: ROOT });
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  const exit = once(child, 'exit');
  await Promise.race([once(child.stdout, 'data'), exit]);
  await meanwhile(child);
  await setTimeout(random.int(0, 60));
  child.kill('SIGKILL');
  const [, signal] = await exit;
  if (signal !== 'SIGKILL') throw new Error(`The program ended before it could be killed. ${errors}`);
}
