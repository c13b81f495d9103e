// Numbers and times as people write them, turned into the plain spellings that casts read.
import { pad } from '../time/pattern-fields.ts';

export const DATE_ORDERS = ['DMY', 'MDY', 'YMD'] as const;
export const EPOCH_DIGITS = { seconds: 0, milliseconds: 3, microseconds: 6 } as const;

/** How one column is written. */
export interface Spelling {
  /** The other of the two may then separate thousands. */
  readonly decimalMark?: '.' | ',';
  readonly dateOrder?: (typeof DATE_ORDERS)[number];
  readonly epochUnit?: keyof typeof EPOCH_DIGITS;
  /** Whether the column's type is a guess. Then `N/A` is null, and a leading zero shows that the guess was wrong. */
  readonly isInferred?: boolean;
}

export const isNullWord = (text: string): boolean => /^\s*(|na|n\/a|#n\/a|null|none|\\n|-)\s*$/i.test(text);

export const hasLeadingZero = (text: string): boolean => /^\s*0\d/.test(text);

const NUMBERS = {
  '.': /^([+-]?)(\d*|[1-9]\d{0,2}([, '’\xa0\u202f])(?:\d{2,3}\3)*\d{3})(?:\.(\d*))?(e[+-]?\d+)?$/i,
  ',': /^([+-]?)(\d*|[1-9]\d{0,2}([. '’\xa0\u202f])(?:\d{3}\3)*\d{3})(?:,(\d*))?(e[+-]?\d+)?$/i,
};

export function plainNumber(text: string, decimalMark: '.' | ','): string | undefined {
  const [, sign, whole, , fraction, exponent = ''] = NUMBERS[decimalMark].exec(text.trim().replace(/^−/, '-')) ?? [];
  if (!whole && !fraction) return undefined;
  return `${sign}${whole.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +/i;
const CLOCK =
  /(?:,? +(?:at +)?|[T:])(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? *([ap]\.?m\b\.?)? *([^(]*?)(?: *\(.*\))?$/i;
const COMPACT = /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/;
const MAX_TIME_LENGTH = 100;

/** `2024-03-05`, with a time and zone if the text has them. Without `order`, `03/04/2024` gives undefined. */
export function plainTime(written: string, order: Spelling['dateOrder']): string | undefined {
  if (written.length > MAX_TIME_LENGTH) return undefined;
  const text = written
    .trim()
    .replace(/[\xa0\u202f]/g, ' ')
    .replace(WEEKDAY, '')
    .replace(COMPACT, '$1-$2-$3T$4:$5:$6');
  const clock = CLOCK.exec(text);
  const date = plainDate(text.slice(0, clock?.index), order);
  if (!date || !clock) return date;
  const [, hours, minutes, seconds = '00', fraction = '0', half, zone] = clock;
  if (half && Number(hours) > 12) return undefined;
  const hour = half ? (Number(hours) % 12) + (/^p/i.test(half) ? 12 : 0) : Number(hours);
  return `${date} ${pad(hour, 2)}:${minutes}:${seconds}.${fraction}${zone.replace(/^(GMT|UTC)(?=[+-])/, '')}`;
}

function plainDate(text: string, order: Spelling['dateOrder']): string | undefined {
  const numeric = /^(\d{1,4})([-/.])(\d\d?)\2(\d{1,4})$/.exec(text);
  if (numeric) {
    const [, first, , second, third] = numeric;
    if (first.length === 4 || order === 'YMD') return dateOf(first, second, third);
    return order && (order === 'DMY' ? dateOf(third, second, first) : dateOf(third, first, second));
  }
  const { day, month, year } =
    (
      /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ](?<month>[a-z]{3,9})\.?,?[-/ ](?<year>\d+)$/i.exec(text) ??
      /^(?<month>[a-z]{3,9})\.? +(?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/i.exec(text)
    )?.groups ?? {};
  const number = MONTHS.findIndex((name) => name.startsWith(month?.toLowerCase())) + 1;
  return number > 0 ? dateOf(year, String(number), day) : undefined;
}

/** As in POSIX, a year of two digits lies from 1969 to 2068. */
function dateOf(year: string, month: string, day: string): string | undefined {
  if ((year.length !== 2 && year.length !== 4) || day.length > 2) return undefined;
  return `${year.length === 4 ? '' : Number(year) < 69 ? '20' : '19'}${year}-${month}-${day}`;
}
