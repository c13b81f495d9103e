#!/usr/bin/env node
import { parseCommandLine } from './arguments.ts';
import { UsageError } from './flags.ts';
import { HELP } from './help.ts';
import { runJob } from './job.ts';
import { VERSION } from './version.ts';

async function main(): Promise<number> {
  try {
    const job = parseCommandLine(process.argv.slice(2));
    if (typeof job === 'object') return await runJob(job);
    process.stdout.write(job === 'help' ? HELP : `${VERSION}\n`);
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
