import * as approximateCount from './aggregate/approximate-count.ts';
import * as bitwise from './aggregate/bitwise.ts';
import * as collect from './aggregate/collect.ts';
import * as correlation from './aggregate/correlation.ts';
import * as count from './aggregate/count.ts';
import * as distribution from './aggregate/distribution.ts';
import * as extremes from './aggregate/extremes.ts';
import * as firstLast from './aggregate/first-last.ts';
import * as moments from './aggregate/moments.ts';
import * as sum from './aggregate/sum.ts';
import type { FunctionDefinition } from './definition.ts';
import * as arithmetic from './scalar/arithmetic.ts';
import * as arrays from './scalar/arrays.ts';
import * as bits from './scalar/bits.ts';
import * as calendarWindow from './scalar/calendar-window.ts';
import * as collections from './scalar/collections.ts';
import * as comparisons from './scalar/comparisons.ts';
import * as conditionals from './scalar/conditionals.ts';
import * as digests from './scalar/digests.ts';
import * as epochs from './scalar/epochs.ts';
import * as explode from './scalar/explode.ts';
import * as json from './scalar/json.ts';
import * as lambdas from './scalar/lambdas.ts';
import * as lenient from './scalar/lenient.ts';
import * as maps from './scalar/maps.ts';
import * as matching from './scalar/matching.ts';
import * as math from './scalar/math.ts';
import * as parseRecords from './scalar/parse-records.ts';
import * as regexp from './scalar/regexp.ts';
import * as rounding from './scalar/rounding.ts';
import * as split from './scalar/split.ts';
import * as stringParts from './scalar/string-parts.ts';
import * as strings from './scalar/strings.ts';
import * as timeParts from './scalar/time-parts.ts';
import * as timeShifts from './scalar/time-shifts.ts';
import * as timeText from './scalar/time-text.ts';
import * as windows from './scalar/windows.ts';

/** Every definition that these modules export is a function of SQL and of `tidemark/functions`. */
const MODULES: Readonly<Record<string, readonly object[]>> = {
  Aggregates: [count, sum, extremes, firstLast, moments, correlation, bitwise, distribution, approximateCount, collect],
  Windows: [windows, calendarWindow],
  Times: [epochs, timeText, timeParts, timeShifts],
  Numbers: [arithmetic, lenient, rounding, math, bits],
  Conditions: [comparisons, conditionals],
  Text: [strings, stringParts, split, matching, regexp, digests],
  Collections: [collections, arrays, maps, lambdas, explode],
  'JSON and CSV': [parseRecords, json],
};

const isDefinition = (value: unknown): value is FunctionDefinition =>
  typeof value === 'object' && value !== null && 'bind' in value;

/** The definitions by topic. */
export const CATALOG: ReadonlyMap<string, readonly FunctionDefinition[]> = new Map(
  Object.entries(MODULES).map(([topic, modules]) => [topic, modules.flatMap(Object.values).filter(isDefinition)]),
);

/** The definitions by each of their names. */
export const FUNCTIONS: ReadonlyMap<string, FunctionDefinition> = new Map(
  [...CATALOG.values()]
    .flat()
    .flatMap((definition) =>
      [definition.name, ...(definition.aliases ?? [])].map((name) => [name, definition] as const),
    ),
);
