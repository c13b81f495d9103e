import { BIGINT, int64Vector, newInts, setNumber, TIMESTAMP, VECTOR_ROWS, withScratch } from '@tidemark/columnar';
import type { Offer, Reader, Source, SourceContext, SourceProvider, SourceRequest } from '../source.ts';

/** Whole seconds since the query first started, and the values that fall in them. */
interface RateRange {
  readonly startMs: number;
  readonly fromSecond: number;
  readonly toSecond: number;
  readonly firstValue: number;
  readonly rowsPerSecond: number;
}

/** Rows `from` up to `to` of a range. */
type RateSplit = RateRange & { readonly from: number; readonly to: number };

const SPLIT_ROWS = 1 << 18;
/** A query that has fallen behind catches up in batches of about this many rows. */
const MAX_BATCH_ROWS = 1 << 24;

const rowsIn = ({ fromSecond, toSecond, rowsPerSecond }: RateRange): number => (toSecond - fromSecond) * rowsPerSecond;

/** Rows of `timestamp` and a counting `value`, for trials. They follow from the start time, so a replay gives the same. */
export function rateProvider({ options }: SourceRequest): SourceProvider {
  const rowsPerSecond = options.integer('rowsPerSecond', 1) ?? 1;
  return {
    description: 'RateStreamV2',
    fields: [
      { name: 'timestamp', type: TIMESTAMP },
      { name: 'value', type: BIGINT },
    ],
    reader: { connector: 'rate' },
    open: (context) => rateSource(rowsPerSecond, context),
  };
}

function rateSource(rowsPerSecond: number, { bounded, wake }: SourceContext): Source<RateRange, RateSplit> {
  const openedMs = Date.now();
  let last: RateRange | undefined;
  let timer: NodeJS.Timeout | undefined;
  const elapsedSeconds = (): number =>
    Math.floor(((bounded ? openedMs : Date.now()) - (last?.startMs ?? openedMs)) / 1000);
  return {
    next: ({ unlimited }): Promise<Offer<RateRange> | undefined> => {
      const [startMs, fromSecond, now] = [last?.startMs ?? openedMs, last?.toSecond ?? 0, elapsedSeconds()];
      clearTimeout(timer);
      timer = setTimeout(wake, 1000 - ((Date.now() - startMs) % 1000)).unref();
      const toSecond = Math.max(
        fromSecond,
        unlimited ? now : Math.min(now, fromSecond + Math.ceil(MAX_BATCH_ROWS / rowsPerSecond)),
      );
      const range = {
        startMs,
        fromSecond,
        toSecond,
        firstValue: last ? last.firstValue + rowsIn(last) : 0,
        rowsPerSecond,
      };
      // The first batch is empty, and fixes the start time.
      return Promise.resolve(toSecond > fromSecond || !last ? { range, hasMore: toSecond < now } : undefined);
    },
    *splits(range) {
      for (let from = 0; from < rowsIn(range); from += SPLIT_ROWS)
        yield { ...range, from, to: Math.min(from + SPLIT_ROWS, rowsIn(range)) };
    },
    advance: (range) => void (last = range),
    position: () => last ?? null,
    restore: (position) => void (last = position as RateRange),
    offsets: () => ({ committed: last?.toSecond ?? null, latest: elapsedSeconds() }),
    close: () => clearTimeout(timer),
  };
}

export function rateReader(wanted: readonly number[]): Reader<RateSplit> {
  return {
    read: ({ startMs, fromSecond, firstValue, rowsPerSecond, from, to }, reading) => {
      for (let first = from; first < to; first += VECTOR_ROWS) {
        withScratch(() => {
          const length = Math.min(VECTOR_ROWS, to - first);
          const [times, values] = [newInts(2 * length), newInts(2 * length)];
          for (let row = 0; row < length; row++) {
            setNumber(
              times,
              row,
              (startMs + fromSecond * 1000 + Math.round(((first + row) * 1000) / rowsPerSecond)) * 1000,
            );
            setNumber(values, row, firstValue + first + row);
          }
          const columns = [int64Vector(times), int64Vector(values)];
          reading.push(
            { length, columns: wanted.map((column) => columns[column]) },
            { placeOf: (row) => `value ${firstValue + first + row} of the rate source` },
          );
        });
      }
    },
  };
}
