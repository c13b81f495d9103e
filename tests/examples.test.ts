import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, runProgram } from './support/index.ts';

const outputOf = async (name) => (await runProgram(`await import('./examples/${name}.mjs')`)).stdout;

test('the flights example gives the figures of its data', async () => {
  const flights = JSON.parse(
    fs.readFileSync(path.join(ROOT, 'examples/node_modules/vega-datasets/data/flights-20k.json'), 'utf8'),
  );
  const delays = flights
    .filter(({ origin, date }) => origin === 'ORD' && date >= '2001/01/08' && date < '2001/01/15')
    .map(({ delay }) => delay);
  const mean = (delays.reduce((a, b) => a + b) / delays.length).toFixed(1);
  const output = await outputOf('flight-delays');
  expect(output.replaceAll(' ', '')).toContain(`|2001-01-08|ORD|${delays.length}|${mean}|${Math.max(...delays)}|`);
  expect(output.match(/closed a week/g)).toHaveLength(12);
});

test('the walk through a watermark prints what the manual shows', async () => {
  expect(fs.readFileSync(path.join(ROOT, 'docs/windows.md'), 'utf8')).toContain(
    `\`\`\`text\n${await outputOf('watermark-walk')}\`\`\``,
  );
});

test('each store has its own gap', async () => {
  expect((await outputOf('store-sessions')).trim().split('\n').sort()).toEqual([
    'furniture at 12:00: 3 for 600',
    'kiosk at 12:00: 2 for 6',
    'kiosk at 12:20: 1 for 3',
  ]);
});
