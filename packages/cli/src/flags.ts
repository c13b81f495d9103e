// The command line's flags, and the reading of their values.
import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { didYouMean, quoted, reasonOf } from '@tidemark/base';

export class UsageError extends Error {}

const [text, onOff, list] = [{ type: 'string' }, { type: 'boolean' }, { type: 'string', multiple: true }] as const;

const FLAGS = {
  execute: { ...text, short: 'e' },
  checkpoint: text,
  'output-mode': text,
  format: text,
  'escape-formulas': onOff,
  follow: onOff,
  drain: onOff,
  ui: onOff,
  remote: text,
  detach: onOff,
  'idle-timeout': text,
  'max-future-skew': text,
  'per-partition': onOff,
  'late-rows': text,
  'bad-records': text,
  data: text,
  port: text,
  host: text,
  'token-file': text,
  'allow-host': list,
  'allow-address': list,
  'max-backlog': text,
  partitions: text,
  executors: text,
  'state-memory': text,
  'time-zone': text,
  operator: text,
  quiet: { ...onOff, short: 'q' },
  help: { ...onOff, short: 'h' },
  version: { ...onOff, short: 'v' },
} as const;

type Parsed = ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>>;
export type Flags = Parsed['values'];

export function parseFlags(args: readonly string[]): Parsed {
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

export function valueOf<T>(
  flag: string,
  given: string | undefined,
  expected: string,
  parse: (text: string) => T | undefined,
): T | undefined {
  const value = given === undefined ? undefined : parse(given);
  if (given === undefined || value !== undefined) return value;
  throw new UsageError(`--${flag} is ${quoted(given)}, and must be ${expected}.`);
}

export const countOf = (flag: string, given: string | undefined): number | undefined =>
  valueOf(flag, given, 'a whole number from 1 up', (digits) =>
    /^[1-9]\d*$/.test(digits) ? Number(digits) : undefined,
  );

export const choiceOf = <T extends string>(
  flag: string,
  given: string | undefined,
  choices: readonly T[],
): T | undefined =>
  valueOf(flag, given, `one of ${choices.join(', ')}`, (name) =>
    choices.find((choice) => choice === name.toLowerCase()),
  );

export function textIn(file: string, what: string): string {
  try {
    const bytes = fs.readFileSync(file);
    return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
  } catch (error) {
    throw new UsageError(`Cannot read ${what}: ${reasonOf(error)}.`);
  }
}
