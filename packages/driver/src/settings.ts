import os from 'node:os';
import { quoted, TidemarkError } from '@tidemark/base';
import { TimeZone } from '@tidemark/columnar';
import { parseSize } from '@tidemark/connectors';

/** The session's settings at one moment. */
export interface Settings {
  readonly partitions: number;
  readonly timeZone: string;
  readonly ansi: boolean;
  /** A size such as `256m`. */
  readonly stateMemory: string;
  readonly noDataBatches: boolean;
  readonly watermarkPolicy: 'min' | 'max';
  readonly allowMultiple: boolean;
  readonly retryTimeoutMs: number;
  readonly executorTimeoutMs: number;
  /** Those that mean nothing to this engine, by key. */
  readonly others: Readonly<Record<string, string>>;
}

export type SettingName = Exclude<keyof Settings, 'others'>;

interface Setting<T> {
  readonly key: string;
  readonly expected: string;
  parse(text: string): T | undefined;
}

/** Each partition is an LMDB environment with three open files. */
const MAX_PARTITIONS = 4096;

const flag = (key: string): Setting<boolean> => ({
  key,
  expected: 'true or false',
  parse: (text) => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined),
});

const millis = (key: string): Setting<number> => ({
  key,
  expected: 'a whole number from 1 up',
  parse: (text) => countOf(text, Number.MAX_SAFE_INTEGER),
});

export function countOf(text: string, most: number): number | undefined {
  return /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most ? Number(text) : undefined;
}

export const SETTINGS: { readonly [Name in SettingName]: Setting<Settings[Name]> } = {
  partitions: {
    key: 'spark.sql.shuffle.partitions',
    expected: `a whole number from 1 to ${MAX_PARTITIONS}`,
    parse: (text) => countOf(text, MAX_PARTITIONS),
  },
  timeZone: {
    key: 'spark.sql.session.timeZone',
    expected: "a zone such as 'Europe/Berlin', '+05:30' or 'UTC'",
    parse: (text) => TimeZone.find(text)?.id,
  },
  stateMemory: {
    key: 'tidemark.state.memory',
    expected: "a size such as '256m'",
    parse: (text) => (parseSize(text) ? text : undefined),
  },
  ansi: flag('spark.sql.ansi.enabled'),
  noDataBatches: flag('spark.sql.streaming.noDataMicroBatches.enabled'),
  watermarkPolicy: {
    key: 'spark.sql.streaming.multipleWatermarkPolicy',
    expected: "'min' or 'max'",
    parse: (text) => (['min', 'max'] as const).find((policy) => policy === text.toLowerCase()),
  },
  allowMultiple: flag('spark.sql.streaming.statefulOperator.allowMultiple'),
  retryTimeoutMs: millis('tidemark.retry.timeoutMs'),
  executorTimeoutMs: millis('tidemark.executor.timeoutMs'),
};

export function defaultSettings(executors: number, timeZone: string = systemZone()): Settings {
  const usableBytes = Math.min(process.constrainedMemory() || Infinity, os.totalmem());
  const stateMemory = `${Math.floor(usableBytes / 4 / 2 ** 20)}m`;
  return {
    partitions: executors,
    timeZone,
    stateMemory,
    ansi: true,
    noDataBatches: true,
    watermarkPolicy: 'min',
    allowMultiple: true,
    retryTimeoutMs: 600_000,
    executorTimeoutMs: 120_000,
    others: {},
  };
}

export function defaultExecutors(): number {
  return os.availableParallelism();
}

function systemZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions() as { timeZone?: string };
  return TimeZone.find(timeZone ?? '')?.id ?? 'UTC';
}

/** `label` is what the user called the setting. */
export function withSetting(settings: Settings, name: SettingName, value: unknown, label: string): Settings {
  const { parse, expected } = SETTINGS[name];
  const parsed = parse(String(value).trim());
  if (parsed === undefined) throw invalidSetting(label, value, expected);
  return { ...settings, [name]: parsed };
}

export function invalidSetting(label: string, value: unknown, expected: string): TidemarkError {
  return new TidemarkError('INVALID_CONF_VALUE', `${label} is ${quoted(String(value))}, and must be ${expected}.`);
}
