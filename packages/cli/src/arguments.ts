// From a command line to the job that it asks for.
import fs from 'node:fs';
import { didYouMean, quoted } from '@tidemark/base';
import { parseSize, PRINT_FORMATS } from '@tidemark/connectors';
import { OUTPUT_MODES, type ScriptOptions, type SessionOptions } from '@tidemark/driver';
import { choiceOf, countOf, type Flags, parseFlags, textIn, UsageError, valueOf } from './flags.ts';
import type { ServiceSettings } from './service/service.ts';
import type { UiOptions } from './ui.ts';

interface Common {
  readonly session: SessionOptions;
  readonly quiet: boolean;
}

export interface ScriptJob extends Common {
  readonly command: 'run' | 'explain' | 'tune';
  readonly text: string;
  readonly script: ScriptOptions;
  readonly ui: UiOptions | undefined;
  readonly detach: boolean;
}

export interface ServeJob extends Common, ServiceSettings {
  readonly command: 'serve';
  readonly text: string;
  readonly data: string;
  readonly http: UiOptions;
}

export interface CheckpointJob extends Common {
  readonly command: 'checkpoint';
  readonly action: (typeof CHECKPOINT_ACTIONS)[number];
  readonly directory: string;
  readonly format: ScriptOptions['format'];
  readonly operatorId: string | undefined;
}

export type Job = ScriptJob | ServeJob | CheckpointJob;

const COMMANDS = ['run', 'explain', 'tune', 'serve', 'checkpoint'] as const;
const CHECKPOINT_ACTIONS = ['show', 'verify', 'state'] as const;

const OF_SESSION = ['partitions', 'executors', 'state-memory', 'time-zone', 'quiet'];
const OF_QUERIES = ['execute', 'output-mode', 'idle-timeout', 'max-future-skew', 'per-partition'];
const OF_SCRIPTS = [
  ...OF_QUERIES,
  'checkpoint',
  'format',
  'escape-formulas',
  'follow',
  'drain',
  'late-rows',
  'bad-records',
];
const OF_HTTP = ['port', 'host', 'token-file', 'allow-host'];
/** Besides those of the session. */
const FLAGS_OF = {
  run: [...OF_SCRIPTS, 'remote', 'detach', 'ui', ...OF_HTTP],
  explain: [...OF_SCRIPTS, 'remote'],
  tune: OF_SCRIPTS,
  serve: [...OF_QUERIES, ...OF_HTTP, 'data', 'allow-address', 'max-backlog'],
  checkpoint: ['format', 'operator'],
};

export function parseCommandLine(args: readonly string[]): Job | 'help' | 'version' {
  const { values: flags, positionals } = parseFlags(args);
  if (flags.help || positionals[0] === 'help') return 'help';
  if (flags.version) return 'version';
  const [name, ...files] = positionals;
  if (name === undefined) throw new UsageError(`Name a command: ${COMMANDS.join(', ')}.`);
  const command = COMMANDS.find((known) => known === name);
  if (!command) throw new UsageError(`There is no command ${quoted(name)}.${didYouMean(name, COMMANDS)}`);
  const stray = Object.keys(flags).find((flag) => ![...OF_SESSION, ...FLAGS_OF[command]].includes(flag));
  if (stray) throw new UsageError(`\`${command}\` does not take --${stray}.`);
  const common = { quiet: flags.quiet ?? false, session: sessionOptions(flags) };

  if (command === 'checkpoint') {
    const action = CHECKPOINT_ACTIONS.find((known) => known === files[0]);
    if (!action || files.length !== 2)
      throw new UsageError('`checkpoint` takes show, verify or state, and then a folder.');
    return {
      ...common,
      command,
      action,
      directory: files[1],
      format: scriptOptions(flags).format,
      operatorId: flags.operator,
    };
  }
  const scripts = files.length + Number(flags.execute !== undefined);
  if (scripts > 1 || (scripts === 0 && command !== 'serve'))
    throw new UsageError(`\`${command}\` takes one file, or -e and SQL in quotes.`);
  const job = {
    ...common,
    text: flags.execute ?? (scripts > 0 ? scriptIn(files[0]) : ''),
    script: scriptOptions(flags),
  };
  if (command === 'serve') return { ...job, command, ...serveOptions(flags) };
  if (flags.detach && flags.remote === undefined)
    throw new UsageError('--detach needs --remote: a query here ends with its process.');
  const forPage = OF_HTTP.find((flag) => flag in flags);
  if (forPage && !flags.ui) throw new UsageError(`--${forPage} is for the web page, and needs --ui.`);
  return { ...job, command, ui: flags.ui ? httpOptions(flags) : undefined, detach: flags.detach ?? false };
}

function sessionOptions(flags: Flags): SessionOptions {
  return {
    executors: countOf('executors', flags.executors),
    numShufflePartitions: countOf('partitions', flags.partitions),
    stateMemory: flags['state-memory'],
    timeZone: flags['time-zone'],
    remote: flags.remote,
  };
}

function scriptOptions(flags: Flags): ScriptOptions {
  return {
    checkpoint: flags.checkpoint,
    outputMode: choiceOf('output-mode', flags['output-mode'], OUTPUT_MODES),
    format: choiceOf('format', flags.format, PRINT_FORMATS),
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
  };
}

function httpOptions(flags: Flags): UiOptions {
  const file = flags['token-file'];
  const token = (file === undefined ? process.env.TIDEMARK_TOKEN : textIn(file, 'the token'))?.trim();
  if (token === '' && file !== undefined) throw new UsageError(`${file} holds no token.`);
  const port = valueOf('port', flags.port, 'a number from 0 to 65535', (text) =>
    /^\d+$/.test(text) && Number(text) <= 65535 ? Number(text) : undefined,
  );
  return { port, token, host: flags.host, allowedHosts: flags['allow-host'] };
}

function serveOptions(flags: Flags): Pick<ServeJob, 'data' | 'http' | 'allowedAddresses' | 'maxBacklogBytes'> {
  if (!flags.data)
    throw new UsageError('`serve` needs --data and a folder, in which it keeps streams and checkpoints.');
  const addressOf = (text: string): string | undefined =>
    /^[\w.-]*:\d+$/.test(text) ? text.replace(/^:/, 'localhost:') : undefined;
  return {
    data: flags.data,
    http: httpOptions(flags),
    allowedAddresses: (flags['allow-address'] ?? [])
      .flatMap((list) => list.split(','))
      .map((given) => valueOf('allow-address', given, 'HOST:PORT', addressOf) as string),
    maxBacklogBytes:
      valueOf('max-backlog', flags['max-backlog'], "a size such as '256m'", (text) => parseSize(text) || undefined) ??
      1 << 30,
  };
}

function scriptIn(file: string): string {
  if (/\s/.test(file) && !file.endsWith('.sql') && !fs.existsSync(file))
    throw new UsageError('Put -e before SQL text.');
  return textIn(file, 'the script');
}
