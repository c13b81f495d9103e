import { didYouMean, quoted, TidemarkError } from '@tidemark/base';
import { parseInterval, sameName } from '@tidemark/columnar';

/** What a watermark does beyond Spark's. */
export interface WatermarkOptions {
  /** Such as `'1 minute'`. Once the source is caught up and has been quiet for this long, event time moves on with the clock. */
  readonly idleTimeout?: string;
  /** A row further ahead of the clock than this is aggregated, but does not move the watermark. */
  readonly maxFutureSkew?: string;
  /** Whether the watermark follows the slowest partition of the source that is not idle. */
  readonly perPartition?: boolean;
}

export interface WatermarkRule {
  readonly delayMs: number;
  readonly idleMs?: number;
  readonly maxSkewMs?: number;
  readonly perPartition: boolean;
}

const NAMES = ['idleTimeout', 'maxFutureSkew', 'perPartition'];

/** Names ignore case, and the last of the same name counts. */
export function watermarkRule(delayMs: number, options: readonly (readonly [string, unknown])[]): WatermarkRule {
  const unknown = options.find(([given]) => !NAMES.some((name) => sameName(name, given)))?.[0];
  if (unknown !== undefined)
    throw new TidemarkError(
      'INVALID_OPTIONS',
      `A watermark has no option ${quoted(unknown)}.${didYouMean(unknown, NAMES)}`,
    );
  const read = <T>(name: string, expected: string, parse: (text: string) => T | undefined): T | undefined => {
    const given = options.findLast(([other, value]) => sameName(other, name) && value !== undefined);
    const text = given && String(given[1]);
    const value = text === undefined ? undefined : parse(text);
    if (text === undefined || value !== undefined) return value;
    throw new TidemarkError('INVALID_OPTION_VALUE', `The option ${name} is ${quoted(text)}, and must be ${expected}.`);
  };
  const millis = (name: string, least: number): number | undefined =>
    read(name, "a duration such as '30 seconds'", (text) => {
      const interval = parseInterval(text);
      return interval?.months === 0 && interval.micros >= 1000 * least ? Number(interval.micros / 1000n) : undefined;
    });
  const flagOf = (text: string): boolean | undefined => (/^(true|false)$/i.test(text) ? /^t/i.test(text) : undefined);
  return {
    delayMs,
    idleMs: millis('idleTimeout', 1),
    maxSkewMs: millis('maxFutureSkew', 0),
    perPartition: read('perPartition', 'true or false', flagOf) ?? false,
  };
}
