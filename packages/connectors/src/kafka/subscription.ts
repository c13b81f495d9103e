// The options that say which partitions to read, and from and to where.
import { TidemarkError } from '@tidemark/base';
import { isRecord } from '@tidemark/columnar';
import type { Options } from '../options.ts';
import { EARLIEST, LATEST, type TopicPartition } from './kafka-client.ts';

export interface Subscription {
  readonly description: string;
  /** The topics to ask about, or none to ask about all. */
  readonly topics: readonly string[];
  /** The partitions to read, given those that exist. */
  select(existing: readonly TopicPartition[]): TopicPartition[];
}

/** For each partition: an offset, `EARLIEST` or `LATEST`, or a time in milliseconds. */
export type Bound = (partition: TopicPartition) => { readonly offset: number } | { readonly timestamp: number };

function jsonOption<T>(
  options: Options,
  name: string,
  example: string,
  isEntry: (entry: unknown) => boolean,
  word?: (text: string) => T | undefined,
): T | undefined {
  return options.parsed(name, example, (text) => {
    try {
      const parsed: unknown = word?.(text.toLowerCase()) ?? JSON.parse(text);
      return (
        word?.(text.toLowerCase()) ??
        (isRecord(parsed) && Object.keys(parsed).length > 0 && Object.values(parsed).every(isEntry)
          ? (parsed as T)
          : undefined)
      );
    } catch {
      return undefined;
    }
  });
}

export function subscriptionOf(options: Options): Subscription {
  const topics = options.parsed('subscribe', 'topic names with commas between', (text) => {
    const names = text
      .split(',')
      .map((name) => name.trim())
      .filter(Boolean);
    return names.length > 0 && names.every((name) => /^[\w.-]+$/.test(name)) ? names : undefined;
  });
  const pattern = options.parsed('subscribePattern', 'a regular expression', (text) => {
    try {
      return { text, expression: new RegExp(`^(?:${text})$`) };
    } catch {
      return undefined;
    }
  });
  const assigned = jsonOption<Record<string, number[]>>(
    options,
    'assign',
    'JSON such as {"topic":[0,1]}',
    (list) => Array.isArray(list) && list.every(Number.isInteger),
  );
  if ([topics, pattern, assigned].filter(Boolean).length !== 1) {
    throw new TidemarkError(
      'MISSING_OPTION',
      'The kafka source needs exactly one of the options subscribe, subscribePattern and assign.',
    );
  }
  if (topics)
    return { description: `Subscribe[${topics.toSorted().join(', ')}]`, topics, select: (existing) => [...existing] };
  if (pattern) {
    const matches = ({ topic }: TopicPartition): boolean =>
      !/^__(consumer_offsets|transaction_state|share_group_state)$/.test(topic) && pattern.expression.test(topic);
    return {
      description: `SubscribePattern[${pattern.text}]`,
      topics: [],
      select: (existing) => existing.filter(matches),
    };
  }
  const partitions = Object.entries(assigned ?? {}).flatMap(([topic, numbers]) =>
    [...new Set(numbers)].map((partition) => ({ topic, partition })),
  );
  return {
    description: `Assign[${partitions.map(({ topic, partition }) => `${topic}-${partition}`).join(', ')}]`,
    topics: Object.keys(assigned ?? {}),
    select: () => partitions,
  };
}

type ByPartition = Record<string, Record<string, number>>;

/** Reads `startingTimestamp`, `startingOffsetsByTimestamp` and `startingOffsets`, the first that is given, or their `ending` forms. */
export function boundOf(options: Options, side: 'starting' | 'ending', fallback: number): Bound {
  const isEntry = (entry: unknown): boolean =>
    isRecord(entry) &&
    Object.values(entry).every((value) => Number.isSafeInteger(value) && (value as number) >= EARLIEST);
  const example = 'JSON such as {"topic":{"0":23,"1":-2}}';
  const timestamp = options.integer(`${side}Timestamp`, 0);
  const times = jsonOption<ByPartition>(options, `${side}OffsetsByTimestamp`, example, isEntry);
  const offsets =
    jsonOption<ByPartition | number>(options, `${side}Offsets`, `earliest, latest, or ${example}`, isEntry, (text) =>
      text === 'earliest' ? EARLIEST : text === 'latest' ? LATEST : undefined,
    ) ?? fallback;
  const entryOf = (given: ByPartition, name: string, { topic, partition }: TopicPartition): number => {
    const entry = Object.hasOwn(given, topic) ? given[topic][partition] : undefined;
    if (entry !== undefined) return entry;
    throw new TidemarkError(
      'KAFKA_START_OFFSET_DOES_NOT_MATCH_ASSIGNED',
      `The option ${name} lacks topic ${topic}, partition ${partition}. Give every partition: -2 is earliest, and -1 latest.`,
    );
  };
  return (partition) => {
    if (timestamp !== undefined) return { timestamp };
    if (times) return { timestamp: entryOf(times, `${side}OffsetsByTimestamp`, partition) };
    const offset = typeof offsets === 'number' ? offsets : entryOf(offsets, `${side}Offsets`, partition);
    return offset < 0 ? { timestamp: offset } : { offset };
  };
}
