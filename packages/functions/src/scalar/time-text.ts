import { quoted } from '@tidemark/base';
import {
  BIGINT,
  DATE,
  type DataType,
  MICROS_PER_SECOND,
  patternFormatter,
  patternParser,
  STRING,
  TIMESTAMP,
  type Value,
} from '@tidemark/columnar';
import { bindCast } from '../cast/cast.ts';
import { isTime } from '../coercion.ts';
import { type Binding, type Call, failOrNull, scalar } from '../definition.ts';
import { memoized } from '../kernel.ts';

/** A constant pattern is compiled at once, so that a wrong one is refused before the query starts. */
function compiler<T>(call: Call, compile: (pattern: string) => T): (pattern: string) => T {
  const compiled = memoized(compile);
  const { constant } = call.args[1];
  if (typeof constant === 'string') compiled(constant);
  return compiled;
}

export const dateFormat = scalar(
  "date_format(date, 'format')",
  "The time as text, by a Java date pattern, in the session's zone.",
  (call) => {
    const formatter = compiler(call, (pattern) => patternFormatter(pattern, call.zone));
    return {
      takes: [TIMESTAMP, STRING],
      returns: STRING,
      row: (micros: bigint, pattern: string) => formatter(pattern)(micros),
    };
  },
);

export const fromUnixtime = scalar(
  `from_unixtime(timestamp, 'format' = "yyyy-MM-dd HH:mm:ss")`,
  "Seconds since 1970 as text, in the session's zone.",
  (call) => {
    const formatter = compiler(call, (pattern) => patternFormatter(pattern, call.zone));
    const row = (seconds: bigint, pattern: string): string =>
      formatter(pattern)(BigInt.asIntN(64, seconds * MICROS_PER_SECOND));
    return { takes: [BIGINT, STRING], returns: STRING, row };
  },
);

/** Reads text by a pattern into microseconds. */
function timeReader(call: Call, strict: boolean): (text: string, pattern: string) => bigint | null {
  const parser = compiler(call, (pattern) => patternParser(pattern, call.zone));
  return (text, pattern) =>
    parser(pattern)(text) ??
    failOrNull(
      strict,
      'CANNOT_PARSE_TIMESTAMP',
      `${quoted(text)} does not match the pattern ${quoted(pattern)}. Correct one of them, or use try_to_timestamp to get null.`,
    );
}

function bindToTime(call: Call, returns: DataType, lenient: boolean): Binding {
  const [type] = call.types;
  if (call.args.length === 1 || isTime(type)) {
    return { returns, ...bindCast(type, returns, lenient ? 'try' : call.ansi ? 'ansi' : 'legacy', call.zone) };
  }
  const read = timeReader(call, call.ansi && !lenient);
  const row = (text: string, pattern: string): Value => {
    const micros = read(text, pattern);
    return micros !== null && returns.kind === 'date' ? call.zone.dayOf(micros) : micros;
  };
  return { takes: [STRING, STRING], returns, row };
}

export const unixTimestamp = scalar(
  `unix_timestamp(timestamp, 'format' = "yyyy-MM-dd HH:mm:ss")`,
  'Whole seconds since 1970, from a time, or from text by a Java date pattern.',
  (call) => {
    const secondsOf = (micros: bigint | null): Value => micros && micros / MICROS_PER_SECOND;
    if (isTime(call.types[0])) return { takes: [TIMESTAMP, STRING], returns: BIGINT, row: secondsOf };
    const read = timeReader(call, call.ansi);
    return {
      takes: [STRING, STRING],
      returns: BIGINT,
      row: (text: string, pattern: string) => secondsOf(read(text, pattern)),
    };
  },
  { aliases: ['to_unix_timestamp'] },
);

export const toTimestamp = scalar(
  "to_timestamp(col, 'format'?)",
  'A cast to timestamp, or text read by a Java date pattern.',
  (call) => bindToTime(call, TIMESTAMP, false),
);

export const tryToTimestamp = scalar(
  'try_to_timestamp(col, format?)',
  '`to_timestamp`, with null for text that is no time.',
  (call) => bindToTime(call, TIMESTAMP, true),
);

export const toDate = scalar(
  "to_date(col, 'format'?)",
  'A cast to date, or text read by a Java date pattern.',
  (call) => bindToTime(call, DATE, false),
);
