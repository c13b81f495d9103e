// Any damage gives an error that names the file, or else, where it hit nothing that is needed, the right result.
import fs from 'node:fs';
import path from 'node:path';
import { collect_list, sum } from 'tidemark/functions';
import { describe, expect, test } from 'vitest';
import { runCommand } from '../support/command.ts';
import {
  addFile,
  contentsOf,
  failureOf,
  jsonLines,
  record,
  sharedSession,
  sorted,
  tempFolder,
} from '../support/index.ts';
import { Random, seeds } from '../support/random.ts';

const session = sharedSession({ numShufflePartitions: 2 });
const FILES = ['log', 'metadata', 'state/0/0/data.mdb', 'state/0/1/data.mdb', 'state/0/0/lock.mdb'];
const input = (step) =>
  jsonLines(Array.from({ length: step % 5 === 0 ? 400 : 9 }, (_, k) => ({ k: k * (step + 1), v: step })));

function start(root, stateMemory) {
  session.conf.set('tidemark.state.memory', stateMemory);
  const events = session.readStream.schema('k int, v int').json(path.join(root, 'in'));
  const options = { mode: 'complete', checkpoint: path.join(root, 'checkpoint') };
  return record(events.groupBy('k').agg(sum('v'), collect_list('v')), options);
}

async function run(root, stateMemory, steps) {
  const { query, batches, sync } = await start(root, stateMemory);
  for (const step of steps) await (addFile(root, `in/${step}`, input(step)), sync());
  await query.stop();
  return sorted(batches.at(-1).rows);
}

const DAMAGES = {
  missing: () => undefined,
  truncated: (bytes, random) =>
    bytes.subarray(0, random.pick([0, 4096 * random.int(0, bytes.length / 4096 - 1), random.int(0, bytes.length - 1)])),
  overwritten(bytes, random) {
    const from = random.pick([0, random.int(0, bytes.length - 1)]);
    return bytes.fill(
      Buffer.from(random.list(7, () => random.int(0, 255))),
      from,
      Math.min(bytes.length, from + random.pick([8, 5000, 1e9])),
    );
  },
  zeroed(bytes, random) {
    const from = 512 * random.int(0, (bytes.length - 1) >> 9);
    return bytes.fill(0, from, Math.min(bytes.length, from + 4096));
  },
  // Most of a page is data or empty. Its structure is at its two ends.
  flipped(bytes, random) {
    const page = 4096 * random.int(0, random.pick([1, (bytes.length - 1) >> 12]));
    const at = random.pick([
      page + random.int(0, 170),
      page + 4095 - random.int(0, 150),
      random.int(0, bytes.length - 1),
    ]);
    bytes[at % bytes.length] ^= 1 << random.int(0, 7);
    return bytes;
  },
};

describe.each(['1g', '1'])('with a stateMemory of %s', (stateMemory) => {
  let [sound, expected] = [];
  const copy = () => tempFolder(sound);
  const prepare = async () => {
    if (sound) return;
    const root = tempFolder({ 'in/.keep': '' });
    await run(root, stateMemory, [...Array(12).keys()]);
    sound = contentsOf(root);
    expected = await run(copy(), stateMemory, [12, 13, 14, 15]);
  };

  test.each(seeds(150))('damage is named or harmless, seed %i', async (seed) => {
    await prepare();
    const random = new Random(seed);
    const root = copy();
    const file = path.join(root, 'checkpoint', random.pick([...FILES, ...FILES.slice(2, 4)]));
    const damaged = DAMAGES[random.pick([...Object.keys(DAMAGES), 'flipped', 'flipped'])](
      fs.readFileSync(file),
      random,
    );
    if (damaged) fs.writeFileSync(file, damaged);
    else fs.rmSync(file);
    const outcome = await run(root, stateMemory, [12, 13, 14, 15]).catch((error) => error);
    if (!(outcome instanceof Error)) return expect(outcome).toEqual(expected);
    expect(outcome.message).toContain(file);
    expect(outcome.message).toMatch(/Restore the checkpoint from a backup|Upgrade Tidemark/);
  });

  test("another partition's file is not taken for this one's", async () => {
    await prepare();
    const root = tempFolder({ ...sound, [`checkpoint/${FILES[2]}`]: sound[`checkpoint/${FILES[3]}`] });
    expect((await failureOf(() => start(root, stateMemory))).message).toMatch(/0.0.data.mdb is damaged/);
  });

  test('a log that has lost whole records is not taken for a shorter history', async () => {
    await prepare();
    const log = sound['checkpoint/log'];
    const afterBase = 24 + log.readUInt32LE(12);
    const root = tempFolder({ ...sound, 'checkpoint/log': log.subarray(0, afterBase) });
    expect((await failureOf(() => start(root, stateMemory))).message).toMatch(/log is damaged: it is cut short/);
  });

  test.each([
    ['cut short', (log) => log.subarray(0, -7)],
    ['ending in zeros', (log) => Buffer.concat([log.subarray(0, -20), Buffer.alloc(600)])],
    ['followed by rubbish', (log) => Buffer.concat([log, Buffer.from('not a record at all')])],
  ])('a last record that is %s is recovered', async (_, tear) => {
    await prepare();
    const root = tempFolder({ ...sound, 'checkpoint/log': tear(sound['checkpoint/log']) });
    await (await start(root, stateMemory).then(async (running) => (await running.sync(), running))).query.stop();
    expect(await run(root, stateMemory, [12, 13, 14, 15])).toEqual(expected);
  });

  test('show, verify and state read a checkpoint and change nothing', async () => {
    await prepare();
    const root = copy();
    const command = (action, ...more) => runCommand(['checkpoint', action, path.join(root, 'checkpoint'), ...more]);
    expect((await command('show')).stdout).toMatch(
      /Last batch +11\n.*key +k: int.*aggregate +sum\(v\).*partitions +2/s,
    );
    expect(await command('verify')).toMatchObject({ code: 0, stdout: expect.stringMatching(/is sound.*stores: 2/) });
    expect((await command('state', '--format', 'json')).stdout).toContain('{"k":1,"sum(v)":0,"collect_list(v)":[0]}');
    expect(contentsOf(root)).toEqual(sound);

    const file = path.join(root, 'checkpoint', FILES[3]);
    fs.writeFileSync(
      file,
      fs.readFileSync(file).map((byte, i) => (i > 8192 && i % 4096 === 2000 ? ~byte : byte)),
    );
    expect(await command('verify')).toMatchObject({ code: 1, stderr: expect.stringContaining(`${file} is damaged`) });
    expect((await runCommand(['checkpoint', 'show', root])).stderr).toContain(`Name one of those in it: ${root}`);
  });
});
