import { expect, test } from 'vitest';
import { failureOf } from '../support/index.ts';
import { seeds } from '../support/random.ts';
import { alteredBuild } from './altered-build.ts';
import { simulate } from './simulation.ts';

const sound = await alteredBuild();

test.each(seeds(400))('the output is that of the model, exactly once, whatever strikes, seed %i', (seed) =>
  simulate(sound, seed),
);

const BROKEN = {
  'the log commits before the sink': await alteredBuild([
    [
      /(for \(const \[each, parts\] of commits\) .*;)([^]*?)(for \(const \{ source \} of sources\) source\.committed)/,
      'this.commitSinks = async () => { $1 };$2await this.commitSinks();$3',
    ],
  ]),
  'the log is not synced': await alteredBuild([[/await (this\.)?handle\.datasync\(\)/g, ';']]),
  'a restart trusts a log that may not be synced': await alteredBuild([[/await this\.log\.open\(\);/, '']]),
  'trimming the log loses the tails': await alteredBuild([
    [/(kind: "base",\s*id,\s*\.\.\.standing,)/, '$1 tails: [],'],
  ]),
  'a transaction leaves the tail out': await alteredBuild([[/\[\.\.\.tail, \.\.\.this\.waiting\]/, 'this.waiting']]),
  'a store drops the version before its newest': await alteredBuild([
    [/\] = \[\s*version,\s*header,\s*0,\s*\[\]\s*\];/, '$& this.flush();'],
  ]),
};

test.each(Object.keys(BROKEN))('it catches a build in which %s', async (name) => {
  const error = await failureOf(async () => {
    for (let seed = 0; seed < 400; seed++) await simulate(BROKEN[name], seed);
  });
  expect(error.message).toMatch(/^SEED=\d+, after (crash|torn|failed).*(expected|damaged|older copy)/s);
});
