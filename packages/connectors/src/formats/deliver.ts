import { quoted, TidemarkError } from '@tidemark/base';
import { type Decoded, isNull, newBytes, rowsWhere, takeBatch, textReader, withNulls } from '@tidemark/columnar';
import type { Reading } from '../source.ts';
import { rowsNotUtf8 } from './encoding.ts';
import { corruptColumnOf, type TextFormat } from './text-format.ts';

export const MAX_RECORD_BYTES = 64 << 20;

const OUTCOMES = { PERMISSIVE: 'What cannot be read is null', DROPMALFORMED: 'Such records are left out' };

/** Hands decoded rows on, after doing with the malformed ones what the format's `mode` says. */
export function deliver(
  decoded: Decoded,
  format: TextFormat,
  wanted: readonly number[],
  reading: Reading,
  placeOf: (row: number) => string,
): void {
  const { records, problems, skipped, recoded } = decoded;
  if (records.length === 0) return;
  findBadEncoding(decoded);
  const textOf = (row: number): string | null => (isNull(records, row) ? null : textReader(records)(row));
  const describe = (row: number): string => `${placeOf(row)}: ${quoted(textOf(row) ?? '')}`;
  for (const [row, kind] of skipped ?? []) {
    problems.delete(row);
    if (kind === 'totals')
      reading.warn(
        'TOTALS_ROW_SKIPPED',
        () => `A row of totals is left out, at ${describe(row)}. If it is data, set the option skipTotals to false.`,
      );
  }
  const [firstRecoded] = recoded ?? [];
  if (firstRecoded !== undefined)
    reading.warn(
      'ENCODING_GUESSED',
      () =>
        `${placeOf(firstRecoded)} is not UTF-8, and is read as Windows-1252. If it is in another code page, set the option encoding.`,
    );
  const isSound = newBytes(records.length).fill(1);
  for (const row of problems.keys()) isSound[row] = 0;
  const corruptAt = wanted.indexOf(corruptColumnOf(format));
  const batch =
    corruptAt < 0
      ? decoded.batch
      : { ...decoded.batch, columns: decoded.batch.columns.toSpliced(corruptAt, 0, withNulls(records, isSound)) };
  if (problems.size > 0 && reading.takesBadRecords) {
    const bad = Array.from(rowsWhere(isSound, 0), (row) => ({
      record: textOf(row),
      place: placeOf(row),
      reason: `The record is malformed: ${problems.get(row)}.`,
      code: 'MALFORMED_RECORD_IN_PARSING',
    }));
    reading.reject(bad);
    reading.countMalformed(bad.length, 0);
  } else if (problems.size > 0) reportMalformed(problems, isSound.indexOf(0), format, reading, describe);
  const dropped = [
    ...(skipped?.keys() ?? []),
    ...(format.mode === 'DROPMALFORMED' || reading.takesBadRecords ? problems.keys() : []),
  ];
  if (dropped.length === 0) return reading.push(batch, { placeOf, textOf });
  const isDropped = newBytes(records.length);
  for (const row of dropped) isDropped[row] = 1;
  const kept = rowsWhere(isDropped, 0);
  reading.push(takeBatch(batch, kept), { placeOf: (row) => placeOf(kept[row]), textOf: (row) => textOf(kept[row]) });
}

function reportMalformed(
  problems: Decoded['problems'],
  first: number,
  { mode, untidy }: TextFormat,
  reading: Reading,
  describe: (row: number) => string,
): void {
  const origin = untidy ? ' The schema was inferred from a sample, and you can give another.' : '';
  const problem = (): string => `A record is malformed: ${problems.get(first)}. It is at ${describe(first)}.${origin}`;
  if (mode === 'FAILFAST') {
    throw new TidemarkError(
      'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
      `${problem()} Correct it, or set the option mode to PERMISSIVE or DROPMALFORMED.`,
    );
  }
  reading.warn(
    'MALFORMED_RECORD_IN_PARSING',
    () =>
      `${problem()} ${OUTCOMES[mode]}, and progress counts them as numMalformedRecords. To stop instead, set the option mode to FAILFAST.`,
  );
  reading.countMalformed(problems.size, mode === 'DROPMALFORMED' ? problems.size : 0);
}

export function findBadEncoding({ records, problems, recoded }: Decoded): void {
  for (const row of rowsNotUtf8(records)) {
    if (!recoded?.has(row))
      problems.set(row, 'it is not UTF-8 text (for a file, the option encoding names another code page)');
  }
}
