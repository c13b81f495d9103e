import { isUtf8 } from 'node:buffer';
import { quoted, TidemarkError } from '@tidemark/base';
import { type Decoded, dense, newBytes, rowsWhere, takeBatch, textReader, withNulls } from '@tidemark/columnar';
import type { Reading } from '../source.ts';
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
  const { records, problems } = decoded;
  if (records.length === 0) return;
  findBadEncoding(decoded);
  const describe = (row: number): string => `${placeOf(row)}: ${quoted(textReader(records)(row))}`;
  const isSound = newBytes(records.length).fill(1);
  for (const row of problems.keys()) isSound[row] = 0;
  const corruptAt = wanted.indexOf(corruptColumnOf(format));
  const batch =
    corruptAt < 0
      ? decoded.batch
      : { ...decoded.batch, columns: decoded.batch.columns.toSpliced(corruptAt, 0, withNulls(records, isSound)) };
  if (problems.size === 0) return reading.push(batch, describe);

  const { mode } = format;
  const first = isSound.indexOf(0);
  const problem = (): string => `A record is malformed: ${problems.get(first)}. It is at ${describe(first)}.`;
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
  if (mode === 'PERMISSIVE') return reading.push(batch, describe);
  const kept = rowsWhere(isSound, 1);
  reading.push(takeBatch(batch, kept), (row) => describe(kept[row]));
}

function findBadEncoding({ records, problems }: Decoded): void {
  const { data, starts, ends, length } = records;
  // Only line ends lie between the records of a file. Between messages there are binary headers to leave out.
  if (isUtf8(data.subarray(starts[0], ends[length - 1])) || isUtf8(dense(records).data)) return;
  for (let row = 0; row < length; row++) {
    if (!isUtf8(data.subarray(starts[row], ends[row]))) problems.set(row, 'it is not UTF-8 text');
  }
}
