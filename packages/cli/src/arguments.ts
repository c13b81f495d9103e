import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { didYouMean, quoted, reasonOf } from '@tidemark/base';
import { PRINT_FORMATS } from '@tidemark/connectors';
import type { ScriptOptions, SessionOptions } from '@tidemark/driver';

export class UsageError extends Error {}

interface Common {
  readonly session: SessionOptions;
  readonly quiet: boolean;
}

export interface ScriptJob extends Common {
  readonly command: 'run' | 'explain' | 'tune';
  readonly text: string;
  readonly script: ScriptOptions;
}

export interface CheckpointJob extends Common {
  readonly command: 'checkpoint';
  readonly action: (typeof CHECKPOINT_ACTIONS)[number];
  readonly directory: string;
  readonly format: ScriptOptions['format'];
  readonly operatorId: string | undefined;
}

export type Job = ScriptJob | CheckpointJob;

const COMMANDS = ['run', 'explain', 'tune', 'checkpoint'] as const;
const CHECKPOINT_ACTIONS = ['show', 'verify', 'state'] as const;
const FLAGS = {
  execute: { type: 'string', short: 'e' },
  checkpoint: { type: 'string' },
  'output-mode': { type: 'string' },
  format: { type: 'string' },
  'escape-formulas': { type: 'boolean' },
  follow: { type: 'boolean' },
  drain: { type: 'boolean' },
  'idle-timeout': { type: 'string' },
  'max-future-skew': { type: 'string' },
  'per-partition': { type: 'boolean' },
  'late-rows': { type: 'string' },
  'bad-records': { type: 'string' },
  partitions: { type: 'string' },
  executors: { type: 'string' },
  'time-zone': { type: 'string' },
  operator: { type: 'string' },
  quiet: { type: 'boolean', short: 'q' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export function parseCommandLine(args: readonly string[]): Job | 'help' | 'version' {
  const { values: flags, positionals } = parsed(args);
  if (flags.help || positionals[0] === 'help') return 'help';
  if (flags.version) return 'version';
  const [name, ...files] = positionals;
  if (name === undefined) throw new UsageError(`Name a command: ${COMMANDS.join(', ')}.`);
  const command = COMMANDS.find((known) => known === name);
  if (!command) throw new UsageError(`There is no command ${quoted(name)}.${didYouMean(name, COMMANDS)}`);
  const common = {
    quiet: flags.quiet ?? false,
    session: {
      executors: countOf('executors', flags.executors),
      numShufflePartitions: countOf('partitions', flags.partitions),
      timeZone: flags['time-zone'],
    },
  };
  const format = choiceOf('format', flags.format, PRINT_FORMATS);
  if (command === 'checkpoint') {
    const action = CHECKPOINT_ACTIONS.find((known) => known === files[0]);
    if (!action || files.length !== 2)
      throw new UsageError('`checkpoint` takes show, verify or state, and then a folder.');
    return { ...common, command, action, directory: files[1], format, operatorId: flags.operator };
  }
  if (files.length + Number(flags.execute !== undefined) !== 1)
    throw new UsageError(`\`${command}\` takes one file, or -e and SQL in quotes.`);
  return {
    ...common,
    command,
    text: flags.execute ?? scriptIn(files[0]),
    script: {
      checkpoint: flags.checkpoint,
      outputMode: choiceOf('output-mode', flags['output-mode'], ['append', 'update', 'complete'] as const),
      format,
      escapeFormulas: flags['escape-formulas'],
      follow: flags.follow,
      drain: flags.drain,
      watermark: {
        idleTimeout: flags['idle-timeout'],
        maxFutureSkew: flags['max-future-skew'],
        perPartition: flags['per-partition'],
      },
      lateRowsPath: flags['late-rows'],
      badRecordsPath: flags['bad-records'],
    },
  };
}

function parsed(
  args: readonly string[],
): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>> {
  // SQL can start with a comment, which would pass for a flag.
  const at = args.findIndex((arg) => arg === '-e' || arg === '--execute');
  const joined = at < 0 || at === args.length - 1 ? [...args] : args.toSpliced(at, 2, `--execute=${args[at + 1]}`);
  const names = Object.keys(FLAGS).map((name) => `--${name}`);
  const unknown = joined.map((arg) => arg.split('=')[0]).find((arg) => /^--./.test(arg) && !names.includes(arg));
  if (unknown) throw new UsageError(`There is no option ${quoted(unknown)}.${didYouMean(unknown, names)}`);
  try {
    return parseArgs({ args: joined, options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(reasonOf(error));
  }
}

function scriptIn(file: string): string {
  try {
    const bytes = fs.readFileSync(file);
    return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
  } catch (error) {
    throw new UsageError(
      /\s/.test(file) && !file.endsWith('.sql')
        ? 'Put -e before SQL text.'
        : `Cannot read the script: ${reasonOf(error)}.`,
    );
  }
}

function countOf(flag: string, text: string | undefined): number | undefined {
  if (text === undefined || /^[1-9]\d*$/.test(text)) return text === undefined ? undefined : Number(text);
  throw new UsageError(`--${flag} is ${quoted(text)}, and must be a whole number from 1 up.`);
}

function choiceOf<T extends string>(flag: string, text: string | undefined, choices: readonly T[]): T | undefined {
  const choice = choices.find((candidate) => candidate === text?.toLowerCase());
  if (text === undefined || choice) return choice;
  throw new UsageError(`--${flag} is ${quoted(text)}, and must be one of ${choices.join(', ')}.`);
}
