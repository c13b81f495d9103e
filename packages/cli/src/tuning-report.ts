import type { Trial, Tuning } from '@tidemark/driver';
import { number } from './reporter.ts';

/** A smaller gain is not worth a change, even where the runs do not overlap. */
const LEAST_GAIN = 1.1;
/** Shorter runs time the clock and the scheduler more than the query. */
const LEAST_SECONDS = 0.05;
const HIGH_SKEW = 1.5;

const rateOf = ({ rates }: Trial): number => rates[rates.length >> 1];

const COLUMNS: Readonly<Record<string, (trial: Trial) => string>> = {
  executors: ({ executors }) => String(executors),
  partitions: ({ partitions }) => String(partitions),
  'rows/batch': ({ batchRows }) => number(batchRows),
  'rows/s': (trial) => number(rateOf(trial)),
  spread: (trial) => `${Math.round((100 * (Math.max(...trial.rates) - trial.rates[0])) / rateOf(trial))}%`,
  'ms/batch': ({ batchMs }) => number(batchMs),
  'state MB': ({ stateBytes }) => (stateBytes / 2 ** 20).toFixed(1),
  skew: ({ skew }) => skew.toFixed(2),
};

export function tuningReport(tuning: Tuning): string {
  const { name, rows, trials } = tuning;
  const table = [Object.keys(COLUMNS), ...trials.map((trial) => Object.values(COLUMNS).map((cellOf) => cellOf(trial)))];
  const lines = table.map((cells) =>
    cells.map((cell, i) => cell.padStart(Math.max(...table.map((row) => row[i].length)))).join('  '),
  );
  const skewed =
    trials[0].skew >= HIGH_SKEW ? ['A few keys hold most of the data, which more partitions cannot spread.'] : [];
  return [
    `${name}, on a sample of ${number(rows)} rows. The first line has the present executors and partitions.`,
    ...lines,
    advice(tuning),
    ...skewed,
    '',
  ].join('\n');
}

function advice({ rows, trials }: Tuning): string {
  const [present] = trials;
  if (rows / rateOf(present) < LEAST_SECONDS)
    return 'The sample is too small to time, so the differences are within noise. Keep the present setting.';
  const [best] = trials
    .filter((trial) => trial.rates[0] > Math.max(...present.rates) && rateOf(trial) > LEAST_GAIN * rateOf(present))
    .sort((a, b) => rateOf(b) - rateOf(a));
  if (!best) return 'No other setting is faster by more than noise. Keep the present one.';
  const change =
    best.batches === present.batches
      ? `--executors ${best.executors} --partitions ${best.partitions}`
      : `batches of about ${number(best.batchRows)} rows, by the trigger, maxOffsetsPerTrigger or maxFilesPerTrigger`;
  return `Recommended: ${change}. That was ${(rateOf(best) / rateOf(present)).toFixed(2)} times as fast.`;
}
