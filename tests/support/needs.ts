import fs from 'node:fs';
import path from 'node:path';
import { describe } from 'vitest';
import { javaLacks } from './java.mjs';
import { sparkLacks } from './spark.mjs';

export const onPath = (command) =>
  process.env.PATH.split(path.delimiter)
    .map((folder) => path.join(folder, command))
    .find((file) => fs.existsSync(file));

/** A suite that needs programs besides Node. If it lacks one it is skipped with a message, except in CI, where it fails. */
export function describeNeeding(name, lacks, suite) {
  if (lacks && process.env.CI === 'true')
    throw new Error(`The suite "${name}" needs ${lacks}, and CI may not skip it.`);
  if (lacks) process.stderr.write(`Skipping the suite "${name}": it needs ${lacks}.\n`);
  describe.skipIf(lacks)(name, suite);
}

export function describeWithKafka(name, suite, commands = []) {
  describeNeeding(name, javaLacks() ?? commands.find((command) => !onPath(command)), suite);
}

export function describeWithSpark(name, suite) {
  describeNeeding(name, sparkLacks(), suite);
}
