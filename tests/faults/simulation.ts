// From one seed: a query, its input, and the faults that strike while it runs. The output must be the model's.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, vi } from 'vitest';
import { readHistory } from '../../packages/driver/src/checkpoint/history.ts';
import { modelOf } from '../model/model.ts';
import { AGGREGATES, configure, frameOf, randomQuery, randomSteps, SCHEMA } from '../model/scenario.ts';
import { addFile, readJsonLines, sorted } from '../support/index.ts';
import { Random } from '../support/random.ts';
import { arm, FAULTS, hasStruck, isDown, newDisk, powerOn } from './disk.mjs';

const MAX_FAULTS_IN_A_ROW = 4;
const [FILTERED_GAP, BAD_VALUE] = [77, 99];
const QUIET_MS = 900;

class Simulation {
  readonly faults = [];
  private readonly input = fs.mkdtempSync(path.join(os.tmpdir(), 'input-'));
  private readonly disk = fs.mkdtempSync(path.join(os.tmpdir(), 'simulated-'));
  private readonly seen = new Map();
  private readonly expected = [];
  private readonly spoilt = [];
  private running;

  constructor(
    private readonly build,
    private readonly random,
  ) {
    const options = {
      ...(random.chance(0.3) && { maxFutureSkew: 700 }),
      ...(random.chance(0.3) && { idleTimeout: 500 }),
    };
    this.query = { ...randomQuery(random), options };
    this.model = modelOf(this.query);
    this.writesFiles = this.query.mode === 'append' && random.chance(0.6);
    this.setsAside = random.chance(0.5);
  }

  async run() {
    const { random, query } = this;
    const steps = randomSteps(random, { steps: random.int(2, 6), rows: 40, keys: random.int(1, 12) });
    for (const [step, rows] of steps.entries()) {
      if (random.chance(0.2) || query.options.idleTimeout) this.running = await this.running?.stop();
      vi.setSystemTime(1000 * step);
      this.addInput(step, rows);
      await this.settle();
      this.expected.push(...this.model.add(rows, Date.now()));
      if (query.options.idleTimeout && query.noDataBatches) await this.beQuiet();
    }
    this.checkOutput();
    if (this.setsAside) this.checkRowsSetAside();
  }

  async close() {
    arm(0);
    await this.running?.stop();
    for (const folder of [this.input, this.disk]) fs.rmSync(folder, { recursive: true });
  }

  /** Among the rows are some that are filtered out or bad, and that would move the watermark far if they counted. */
  private addInput(step, rows) {
    const spoilt = this.setsAside
      ? [`{"k":"${step}","t":9000,"v":${BAD_VALUE}}`, `{"k":"${step}","t":`, `{"t":9000,"v":"${step}"}`]
      : [];
    const lines = rows.map((row) => JSON.stringify(row));
    for (const line of [...spoilt, `{"t":9000,"gap":${FILTERED_GAP}}`])
      lines.splice(this.random.int(0, lines.length), 0, line);
    this.spoilt.push(...spoilt);
    addFile(this.input, `${step}.json`, `${lines.join('\n')}\n`);
  }

  /** A restart forgets how long the input has been quiet, unless the batch that says so was logged. */
  private async beQuiet() {
    await this.running.processAllAvailable();
    const faultsBefore = this.faults.length;
    vi.setSystemTime(Date.now() + QUIET_MS);
    await this.settle();
    const wasLogged = readHistory(this.at('checkpoint')).standing.batchId > this.expected.at(-1).batchId;
    if (this.faults.length === faultsBefore || wasLogged) this.expected.push(...this.model.idle(QUIET_MS));
  }

  private at(name) {
    return path.join(this.disk, name);
  }

  private start() {
    const { random, query, seen, build } = this;
    const { session, functions } = build;
    configure(session, query, random.pick([2, 2, 2, 1, 3]), random);
    const aggregates = random.chance(0.8)
      ? AGGREGATES
      : Object.fromEntries(random.shuffled(Object.entries(AGGREGATES)));
    const events = session.readStream
      .schema(SCHEMA)
      .json(this.input)
      .filter(`NOT gap <=> ${FILTERED_GAP}`)
      .withColumn('v', functions.expr(`int(v + 0 * (1 div (v - ${BAD_VALUE})))`));
    const writer = frameOf(events, query, aggregates, functions)
      .writeStream.outputMode(query.mode)
      .option('checkpointLocation', this.at('checkpoint'))
      .options(this.setsAside ? { lateRowsPath: this.at('late'), badRecordsPath: this.at('bad') } : {});
    if (this.writesFiles) return writer.format('json').option('ignoreNullFields', false).start(this.at('output'));
    const keep = async (batch, batchId) => {
      const rows = sorted(await batch.collect());
      if (isDown()) throw new Error('simulated fault');
      expect(rows, `batch ${batchId}, seen again`).toEqual(seen.get(batchId) ?? rows);
      seen.set(batchId, rows);
    };
    return writer.foreachBatch(keep).start();
  }

  /** Runs the query, and restarts it after each fault, until it has caught up. */
  private async settle() {
    const { random } = this;
    for (let faults = 0; ; faults++) {
      const step = faults < MAX_FAULTS_IN_A_ROW && random.chance(0.7) ? random.int(1, random.pick([8, 50])) : 0;
      const fault = random.int(0, 3);
      arm(step, fault, random.int(0, 99));
      try {
        await (this.running ??= await this.start()).processAllAvailable();
        if (!hasStruck()) return arm(0);
      } catch (error) {
        if (!hasStruck() || !/simulated fault/.test(error.message)) throw error;
      }
      this.faults.push(`${FAULTS[fault]} at step ${step}`);
      this.running = await this.running?.stop();
      powerOn(random);
    }
  }

  private checkOutput() {
    const { expected } = this;
    if (this.writesFiles)
      expect(sorted(readJsonLines(this.at('output')))).toEqual(sorted(expected.flatMap(({ rows }) => rows)));
    else expect([...this.seen]).toEqual(expected.map(({ batchId, rows }) => [batchId, sorted(rows)]));
  }

  /** With the output, these account for every input row once. */
  private checkRowsSetAside() {
    const late = fs.existsSync(this.at('late')) ? readJsonLines(this.at('late')) : [];
    const comparable = ({ k = null, t, v = null, watermark }) => [k, t, v, new Date(watermark).getTime()];
    expect(sorted(late.map(comparable))).toEqual(sorted(this.model.late.map(comparable)));
    expect(
      readJsonLines(this.at('bad'))
        .map(({ record }) => record)
        .sort(),
    ).toEqual(this.spoilt.sort());
  }
}

export async function simulate(build, seed) {
  const simulation = new Simulation(build, new Random(seed));
  newDisk();
  vi.useFakeTimers({ toFake: ['Date'] });
  try {
    await simulation.run();
  } catch (error) {
    const faults = simulation.faults.join(', ') || 'no fault';
    error.message = `SEED=${seed}, after ${faults}, in ${JSON.stringify(simulation.query)}: ${error.message}`;
    throw error;
  } finally {
    await simulation.close();
    vi.useRealTimers();
  }
}
