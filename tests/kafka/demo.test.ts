import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../support/index.ts';
import { describeWithKafka } from '../support/needs.ts';
import { useCluster } from './cluster.ts';

const sparkText = (name) => fs.readFileSync(path.join(ROOT, 'tests/fixtures/spark-output', name), 'utf8');
const reportsIn = (text) =>
  text
    .split('\n')
    .filter((line) => /^\{.*\}$/.test(line))
    .map(JSON.parse);

function essentials({ batchId, numInputRows, eventTime, sources: [source], stateOperators: [state], sink }) {
  const { description, startOffset, endOffset, latestOffset, metrics } = source;
  const rows = [
    numInputRows,
    state.numRowsTotal,
    state.numRowsUpdated,
    state.numRowsRemoved,
    state.numRowsDroppedByWatermark,
    sink.numOutputRows,
  ];
  return { batchId, eventTime, description, startOffset, endOffset, latestOffset, metrics, rows };
}

describeWithKafka(
  'the Kafka demo',
  () => {
    const kafka = useCluster();

    test("prints Spark's tables and reports Spark's progress", async () => {
      await kafka.topic({ name: 'demo' });
      const demo = spawn(process.execPath, ['examples/kafka-demo.mjs', kafka.servers.replace('127.0.0.1', '')], {
        cwd: ROOT,
        env: { ...process.env, TZ: 'Europe/Berlin' },
      });
      onTestFinished(() => demo.kill('SIGKILL'));
      const output = { stdout: '', stderr: '' };
      for (const name of Object.keys(output)) demo[name].on('data', (chunk) => (output[name] += chunk));
      const batches = (count) => expect.poll(() => reportsIn(output.stderr).length, { timeout: 60_000 }).toBe(count);
      for (const [i, line] of ['1,1,1', '1,2,6', '1,3,16'].entries()) {
        await batches(i + 1);
        kafka.kcat(['-P', '-t', 'demo'], line);
      }
      await batches(5);
      demo.kill('SIGINT');
      expect(await once(demo, 'close')).toEqual([0, null]);
      expect(output.stdout).toBe(sparkText('console.txt'));
      expect(reportsIn(output.stderr).map(essentials)).toEqual(
        reportsIn(sparkText('all-progress.jsonl')).map(essentials),
      );
      expect(output.stderr.match(/^seen.*/gm)).toEqual([
        'seen: id 1, v 1, second 1',
        'seen: id 1, v 2, second 6',
        'seen: id 1, v 3, second 16',
      ]);
    });
  },
  ['kcat'],
);
