const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');

export const compact = (value: number): string => COMPACT.format(value);

export function bytes(value: number): string {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log2(value) / 10)));
  return `${Number((value / 1024 ** power).toPrecision(3))} ${['B', 'KB', 'MB', 'GB', 'TB'][power]}`;
}

export const millis = (value: number): string => (value < 1000 ? `${compact(value)} ms` : `${compact(value / 1000)} s`);

/** Shortens a time that is written as ISO 8601, and leaves other text alone. */
export const time = (text: string): string =>
  text.replace(/^(\d{4}-\d\d-\d\d)T([\d:]{8})(?:\.000|(\.\d+))?(Z|[+-][\d:]+)$/, '$1 $2$3$4');

/** A watermark is at 1970 until the first row has moved it. */
export const watermark = (iso: string | null): string =>
  iso && Date.parse(iso) > 0 ? time(iso.replace(/\.\d+/, '')) : '–';
