import { didYouMean, TidemarkError } from '@tidemark/base';
import { EPOCH_DIGITS, isNullWord, sameName, type Spelling } from '@tidemark/columnar';
import type { SampledColumn } from './column-types.ts';

/** From 1980 to 2100. */
const [EARLIEST_SECOND, LATEST_SECOND] = [315e6, 4.1e9];

/** The columns that the option `epochUnit` means: those named by `epochColumns`, or else the one whose numbers are times in that unit. */
export function epochColumnsOf(
  columns: readonly SampledColumn[],
  unit: Spelling['epochUnit'],
  named: string | undefined,
): string[] {
  const names = columns.map(({ name }) => name);
  if (unit === undefined) {
    if (named === undefined) return [];
    throw new TidemarkError(
      'MISSING_OPTION',
      "The option epochColumns needs epochUnit too. Set that to 'seconds', 'milliseconds' or 'microseconds'.",
    );
  }
  if (named !== undefined) {
    return named.split(',').map((wanted) => {
      const found = names.find((name) => sameName(name, wanted.trim()));
      if (found !== undefined) return found;
      throw new TidemarkError(
        'INVALID_OPTION_VALUE',
        `The option epochColumns names \`${wanted}\`, which is no column.${didYouMean(wanted, names)}`,
      );
    });
  }
  const fitting = columns.filter(({ values }) => {
    const seconds = values
      .filter((value) => !isNullWord(value))
      .map((value) => Number(value) / 10 ** EPOCH_DIGITS[unit]);
    return seconds.length > 0 && seconds.every((second) => second >= EARLIEST_SECOND && second <= LATEST_SECOND);
  });
  if (fitting.length === 1) return [fitting[0].name];
  const problem =
    fitting.length === 0
      ? `No column holds ${unit} since 1970 that fall between 1980 and 2100. Check the option epochUnit, or`
      : `Several columns (${fitting.map(({ name }) => name).join(', ')}) could hold ${unit} since 1970, so`;
  throw new TidemarkError('AMBIGUOUS_COLUMN_FORMAT', `${problem} name the times in the option epochColumns.`);
}
