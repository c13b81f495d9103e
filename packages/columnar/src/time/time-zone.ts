import { quoted, TidemarkError } from '@tidemark/base';
import { floorDiv } from '../int64.ts';
import { MICROS_PER_SECOND, SECONDS_PER_DAY } from './calendar.ts';

/** What the clocks of a zone show at one instant. */
export interface LocalTime {
  readonly days: number;
  readonly secondOfDay: number;
  readonly micros: number;
  readonly offsetSeconds: number;
}

/** The offsets within one span of time, which is too short to hold two changes. */
interface Span {
  readonly before: number;
  readonly changeAt: number;
  readonly after: number;
}

const SPAN_SECONDS = 3 * SECONDS_PER_DAY;
const MAX_CACHED = 100_000;
const MAX_DATE_SECONDS = 8.64e12;
const MAX_OFFSET_SECONDS = 18 * 3600;

/** A fixed offset, or a region whose rules come from `Intl`. That takes microseconds a call, so its answers are kept. */
export class TimeZone {
  private static readonly known = new Map<string, TimeZone>();
  private readonly spans = new Map<number, Span>();

  private constructor(
    readonly id: string,
    private readonly rules: number | Intl.DateTimeFormat,
  ) {}

  static find(id: string): TimeZone | undefined {
    let zone = TimeZone.known.get(id);
    if (zone) return zone;
    const rules = parseOffset(id) ?? regionRules(id);
    if (rules === undefined) return undefined;
    zone = new TimeZone(id, rules);
    if (TimeZone.known.size < MAX_CACHED) TimeZone.known.set(id, zone);
    return zone;
  }

  static of(id: string): TimeZone {
    const zone = TimeZone.find(id);
    if (zone) return zone;
    const remedy = `Use a region such as 'Europe/Berlin', an offset such as '+05:30', or 'UTC'.`;
    throw new TidemarkError('INVALID_TIMEZONE', `There is no time zone ${quoted(id)}. ${remedy}`);
  }

  get isUtc(): boolean {
    return this.rules === 0;
  }

  /** Seconds ahead of UTC at an instant. */
  offsetAt(epochSeconds: number): number {
    if (typeof this.rules === 'number') return this.rules;
    const index = Math.floor(epochSeconds / SPAN_SECONDS);
    let span = this.spans.get(index);
    if (!span) {
      if (this.spans.size >= MAX_CACHED) this.spans.clear();
      this.spans.set(index, (span = findSpan(this.rules, index * SPAN_SECONDS)));
    }
    return epochSeconds < span.changeAt ? span.before : span.after;
  }

  /**
   * The instant at which the clocks show a time. As in Java, a time that is skipped moves on by the gap, and one that
   * occurs twice is the earlier, unless the later has the `preferredOffset`.
   */
  epochSecondsOf(localSeconds: number, preferredOffset?: number): number {
    if (typeof this.rules === 'number') return localSeconds - this.rules;
    const earlier = this.offsetAt(localSeconds - SECONDS_PER_DAY);
    const later = this.offsetAt(localSeconds + SECONDS_PER_DAY);
    if (earlier === later) return localSeconds - earlier;
    const holds = (offset?: number): boolean => offset !== undefined && this.offsetAt(localSeconds - offset) === offset;
    return localSeconds - ([preferredOffset, earlier, later].find(holds) ?? earlier);
  }

  localTime(epochMicros: bigint): LocalTime {
    const wholeSeconds = floorDiv(epochMicros, MICROS_PER_SECOND);
    const offsetSeconds = this.offsetAt(Number(wholeSeconds));
    const local = Number(wholeSeconds) + offsetSeconds;
    const days = Math.floor(local / SECONDS_PER_DAY);
    const micros = Number(epochMicros - wholeSeconds * MICROS_PER_SECOND);
    return { days, secondOfDay: local - days * SECONDS_PER_DAY, micros, offsetSeconds };
  }

  dayOf(epochMicros: bigint): number {
    return this.localTime(epochMicros).days;
  }

  instant(days: number, secondOfDay = 0, micros = 0, preferredOffset?: number): bigint {
    const seconds = this.epochSecondsOf(days * SECONDS_PER_DAY + secondOfDay, preferredOffset);
    return BigInt(seconds) * MICROS_PER_SECOND + BigInt(micros);
  }
}

function parseOffset(id: string): number | undefined {
  if (/^(Z|UTC?|GMT)$/.test(id)) return 0;
  const match = /^(?:UTC?|GMT)?([+\-−])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/.exec(id);
  if (!match) return undefined;
  const [hours, minutes, seconds] = match.slice(match[2] ? 2 : 5).map((part) => Number(part ?? 0));
  const total = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || total > MAX_OFFSET_SECONDS) return undefined;
  return match[1] === '+' ? total : 0 - total;
}

function regionRules(id: string): Intl.DateTimeFormat | undefined {
  if (!/^[A-Z][\w/+-]+$/i.test(id)) return undefined;
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone: id, year: 'numeric', timeZoneName: 'longOffset' });
  } catch {
    return undefined;
  }
}

function findSpan(rules: Intl.DateTimeFormat, start: number): Span {
  const offsetAt = (seconds: number): number => {
    const text = rules.format(Math.max(-MAX_DATE_SECONDS, Math.min(MAX_DATE_SECONDS, seconds)) * 1000);
    return parseOffset(text.slice(text.indexOf('GMT'))) ?? 0;
  };
  let [low, high] = [start, start + SPAN_SECONDS];
  const [before, after] = [offsetAt(low), offsetAt(high)];
  while (before !== after && high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (offsetAt(middle) === before) low = middle;
    else high = middle;
  }
  return { before, changeAt: high, after };
}
