import * as collect from './aggregate/collect.ts';
import * as count from './aggregate/count.ts';
import * as extremes from './aggregate/extremes.ts';
import * as firstLast from './aggregate/first-last.ts';
import * as moments from './aggregate/moments.ts';
import * as sum from './aggregate/sum.ts';
import type { FunctionDefinition } from './definition.ts';
import * as arithmetic from './scalar/arithmetic.ts';
import * as collections from './scalar/collections.ts';
import * as comparisons from './scalar/comparisons.ts';
import * as conditionals from './scalar/conditionals.ts';
import * as epochs from './scalar/epochs.ts';
import * as matching from './scalar/matching.ts';
import * as rounding from './scalar/rounding.ts';
import * as split from './scalar/split.ts';
import * as strings from './scalar/strings.ts';
import * as timeText from './scalar/time-text.ts';
import * as windows from './scalar/windows.ts';

/** Every definition that these modules export is a function of SQL and of `tidemark/functions`. */
const MODULES: Readonly<Record<string, readonly object[]>> = {
  Aggregates: [count, sum, extremes, firstLast, moments, collect],
  Windows: [windows],
  Times: [epochs, timeText],
  Numbers: [arithmetic, rounding],
  Conditions: [comparisons, conditionals],
  Text: [strings, split, matching],
  Collections: [collections],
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
