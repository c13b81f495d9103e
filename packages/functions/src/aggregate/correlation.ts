import { arrayOf, DOUBLE } from '@tidemark/columnar';
import { aggregate, type AggregateFunction, type Call, failOrNull } from '../definition.ts';
import { rowAggregate } from './row-accumulator.ts';

/** The sums are of products of distances from the means. */
type Pairs = readonly [count: number, meanX: number, meanY: number, sumXY: number, sumXX: number, sumYY: number];

function joinPairs([n, x, y, xy, xx, yy]: Pairs, [m, x2, y2, xy2, xx2, yy2]: Pairs): Pairs {
  const [dx, dy, share] = [x2 - x, y2 - y, m / (n + m)];
  return [
    n + m,
    x + dx * share,
    y + dy * share,
    xy + xy2 + dx * dy * n * share,
    xx + xx2 + dx * dx * n * share,
    yy + yy2 + dy * dy * n * share,
  ];
}

function ofPairs(
  name: string,
  summary: string,
  statistic: (pairs: Pairs, call: Call) => number | null,
): AggregateFunction {
  return aggregate(`${name}(col1, col2)`, summary, (call) =>
    rowAggregate<Pairs>({
      takes: [DOUBLE, DOUBLE],
      returns: DOUBLE,
      stateType: arrayOf(DOUBLE),
      lift: (x: number, y: number) => [1, x, y, 0, 0, 0],
      merge: joinPairs,
      finish: (pairs) => statistic(pairs, call),
    }),
  );
}

export const covarPop = ofPairs('covar_pop', 'The covariance of a population.', ([count, , , xy]) => xy / count);

export const covarSamp = ofPairs('covar_samp', 'The covariance of a sample.', ([count, , , xy]) =>
  count > 1 ? xy / (count - 1) : null,
);

export const corr = ofPairs('corr', "Pearson's correlation.", ([count, , , xy, xx, yy], { ansi }) => {
  if (count === 1) return null;
  if (xx * yy !== 0) return xy / Math.sqrt(xx * yy);
  return failOrNull(
    ansi,
    'DIVIDE_BY_ZERO',
    '`corr` is not defined where a column has the same value in all rows of a group. Use try_divide(covar_pop(a, b), stddev_pop(a) * stddev_pop(b)) to get null.',
  );
});
