import { quoted, TidemarkError } from '@tidemark/base';
import { fitsBits } from '../int64.ts';
import { civilDate, daysOf, isValidDate } from './calendar.ts';
import { type Moment, PATTERN_FIELDS, type ParsedFields, type PatternField } from './pattern-fields.ts';
import type { TimeZone } from './time-zone.ts';

/** A field, literal text, or the bracket that opens or closes an optional section. */
type Token = PatternField | { readonly literal: string } | '[' | ']';

function invalid(pattern: string, problem: string): TidemarkError {
  const remedy = `Write a pattern such as 'yyyy-MM-dd HH:mm:ss', with any other letters in single quotes.`;
  return new TidemarkError('INVALID_DATETIME_PATTERN', `The pattern ${quoted(pattern)} ${problem}. ${remedy}`);
}

function tokensOf(pattern: string): Token[] {
  let depth = 0;
  const tokens = Array.from(
    pattern.matchAll(/'((?:[^']|'')*)'|([A-Za-z])\2*|[^]/g),
    ([text, literal, letter]): Token => {
      if (literal !== undefined) return { literal: literal === '' ? "'" : literal.replaceAll("''", "'") };
      if (text === "'") throw invalid(pattern, 'has an unclosed quote');
      if (text === '[' || text === ']') {
        if ((depth += text === '[' ? 1 : -1) < 0) throw invalid(pattern, 'closes a section that is not open');
        return text;
      }
      if (letter === undefined) return { literal: text };
      const field = PATTERN_FIELDS[letter]?.(text.length);
      if (!field) throw invalid(pattern, `has the unsupported field '${text}'`);
      return field;
    },
  );
  return [...tokens, ...Array<Token>(depth).fill(']')];
}

/** Prints instants by a Java date pattern. */
export function patternFormatter(pattern: string, zone: TimeZone): (epochMicros: bigint) => string {
  const parts = tokensOf(pattern).filter((token) => typeof token !== 'string');
  return (epochMicros) => {
    // Spreading these two would cost ten times all the rest.
    const { days, secondOfDay, micros, offsetSeconds } = zone.localTime(epochMicros);
    const { year, month, day } = civilDate(days);
    const moment: Moment = { days, secondOfDay, micros, offsetSeconds, year, month, day, zone };
    let text = '';
    for (const part of parts) text += 'literal' in part ? part.literal : part.format(moment);
    return text;
  };
}

/** Reads instants by a Java date pattern. The parser gives undefined for text that does not match. */
export function patternParser(pattern: string, zone: TimeZone): (text: string) => bigint | undefined {
  const parsers: NonNullable<PatternField['parser']>[] = [];
  const sources = tokensOf(pattern).map((token) => {
    if (typeof token === 'string') return token === '[' ? '(?:' : ')?';
    if ('literal' in token) return token.literal.replace(/[^\w\s]/g, '\\$&');
    if (!token.parser) throw invalid(pattern, 'has a field that can be printed but not read (E, G or Q)');
    parsers.push(token.parser);
    return `(${token.parser.source})`;
  });
  const expression = new RegExp(`^${sources.join('')}$`, 'i');
  return (text) => {
    const match = expression.exec(text);
    const fields: ParsedFields = {};
    const inRange =
      match && parsers.every((parser, i) => match[i + 1] === undefined || parser.store(match[i + 1], fields));
    return inRange ? instantOf(fields, zone) : undefined;
  };
}

function instantOf(fields: ParsedFields, zone: TimeZone): bigint | undefined {
  const { year = 1970, month = 1, day = 1, dayOfYear, hourOfHalf = 0, half, minute = 0, second = 0 } = fields;
  const days = dayOfYear === undefined ? daysOf(year, month, day) : daysOf(year, 1, dayOfYear);
  const hour = fields.hour ?? hourOfHalf + 12 * (half ?? 0);
  const contradicts = (half !== undefined && half !== Number(hour >= 12)) || days >= daysOf(year + 1, 1, 1);
  if (contradicts || !isValidDate(year, month, day)) return undefined;
  const instant = (fields.zone ?? zone).instant(days, hour * 3600 + minute * 60 + second, fields.micros);
  return fitsBits(instant, 64) ? instant : undefined;
}
