#!/usr/bin/env node
import fs from 'node:fs';
import { parseCommandLine, UsageError } from './arguments.ts';
import { HELP } from './help.ts';
import { runJob } from './run.ts';

async function main(): Promise<number> {
  try {
    const job = parseCommandLine(process.argv.slice(2));
    if (typeof job === 'object') return await runJob(job);
    const { version } = JSON.parse(fs.readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as {
      version: string;
    };
    process.stdout.write(job === 'help' ? HELP : `${version}\n`);
    return 0;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    process.stderr.write(`${error.message}\nSee tidemark --help for examples.\n`);
    return 2;
  }
}

// Whoever reads these may go away at any time, as `head` does.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
process.exitCode = await main();
// A pipe that was only sampled would keep the process alive.
if (process.stdin.readableDidRead) process.stdin.destroy();
