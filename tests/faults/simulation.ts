// From one seed: a query, its input, and the faults that strike while it runs. The output must be the model's.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect } from 'vitest';
import { modelOf } from '../model/model.ts';
import { AGGREGATES, configure, frameOf, randomQuery, randomSteps, SCHEMA } from '../model/scenario.ts';
import { addFile, jsonLines, readJsonLines, sorted } from '../support/index.ts';
import { Random } from '../support/random.ts';
import { arm, FAULTS, hasStruck, isDown, newDisk, powerOn } from './disk.mjs';

const MAX_FAULTS_IN_A_ROW = 4;

export async function simulate({ session, functions }, seed) {
  const random = new Random(seed);
  const query = randomQuery(random);
  const steps = randomSteps(random, { steps: random.int(2, 6), rows: 40, keys: random.int(1, 12) });
  const writesFiles = query.mode === 'append' && random.chance(0.6);
  const [input, disk] = ['input-', 'simulated-'].map((name) => fs.mkdtempSync(path.join(os.tmpdir(), name)));
  const [seen, history] = [new Map(), []];

  const start = () => {
    configure(session, query, random.pick([2, 2, 2, 1, 3]), random);
    const aggregates = random.chance(0.8)
      ? AGGREGATES
      : Object.fromEntries(random.shuffled(Object.entries(AGGREGATES)));
    const writer = frameOf(session.readStream.schema(SCHEMA).json(input), query, aggregates, functions)
      .writeStream.outputMode(query.mode)
      .option('checkpointLocation', path.join(disk, 'checkpoint'));
    if (writesFiles) return writer.format('json').option('ignoreNullFields', false).start(path.join(disk, 'output'));
    return writer
      .foreachBatch(async (batch, batchId) => {
        const rows = sorted(await batch.collect());
        if (isDown()) throw new Error('simulated fault');
        expect(rows, `batch ${batchId}, seen again`).toEqual(seen.get(batchId) ?? rows);
        seen.set(batchId, rows);
      })
      .start();
  };

  let running;
  const catchUp = async (mayFail) => {
    const fault = [mayFail && random.chance(0.7) ? random.int(1, random.pick([8, 40])) : 0, random.int(0, 3)];
    arm(...fault, random.int(0, 99));
    try {
      await (running ??= await start()).processAllAvailable();
      if (!hasStruck()) return true;
    } catch (error) {
      if (!hasStruck() || !/simulated fault/.test(error.message)) throw error;
    }
    history.push(`${FAULTS[fault[1]]} at step ${fault[0]}`);
    running = await running?.stop();
    powerOn(random);
    return false;
  };

  try {
    newDisk();
    const model = modelOf(query);
    const expected = [];
    for (const [i, rows] of steps.entries()) {
      if (random.chance(0.2)) running = await running?.stop();
      addFile(input, `${i}.json`, jsonLines(rows));
      for (let faults = 0; !(await catchUp(faults < MAX_FAULTS_IN_A_ROW)); faults++);
      arm(0);
      expected.push(...model.add(rows));
    }
    if (writesFiles)
      expect(sorted(readJsonLines(path.join(disk, 'output')))).toEqual(sorted(expected.flatMap(({ rows }) => rows)));
    else expect([...seen]).toEqual(expected.map(({ batchId, rows }) => [batchId, sorted(rows)]));
  } catch (error) {
    error.message = `SEED=${seed}, after ${history.join(', ') || 'no fault'}, in ${JSON.stringify(query)}: ${error.message}`;
    throw error;
  } finally {
    arm(0);
    await running?.stop();
    for (const folder of [input, disk]) fs.rmSync(folder, { recursive: true });
  }
}
