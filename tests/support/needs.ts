import { spawnSync } from 'node:child_process';
import { describe } from 'vitest';
import { kafkaLacks } from './kafka.mjs';

/** A suite that needs programs besides Node. Without them it is skipped with a message, except in CI, where it fails. */
export function describeWithKafka(name, suite, commands = []) {
  const lacks = kafkaLacks() ?? commands.find((command) => spawnSync(command, ['-h']).error);
  if (lacks && process.env.CI === 'true')
    throw new Error(`The suite "${name}" needs ${lacks}, and CI may not skip it.`);
  if (lacks) process.stderr.write(`Skipping the suite "${name}": it needs ${lacks}.\n`);
  describe.skipIf(lacks)(name, suite);
}
