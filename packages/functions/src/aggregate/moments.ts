import {
  arrayOf,
  DOUBLE,
  type Float64Vector,
  float64Vector,
  type Region,
  NO_DOUBLES,
  newBytes,
  newDoubles,
  type StructVector,
  structVector,
  takeDoubles,
  usedNulls,
  type Vector,
} from '@tidemark/columnar';
import { aggregate, type AggregateFunction } from '../definition.ts';
import type { Accumulator } from './accumulator.ts';
import { rowAggregate } from './row-accumulator.ts';

/** Null where the statistic is not defined. */
type Statistic = (count: number, squares: number) => number | null;

/** Keeps the squared distances from the running mean (Welford), since raw squares lose all precision on large close values. */
class Spread implements Accumulator {
  private counts = NO_DOUBLES;
  private means = NO_DOUBLES;
  private squares = NO_DOUBLES;

  constructor(
    private readonly region: Region,
    private readonly statistic: Statistic,
  ) {}

  reserve(groupCount: number): void {
    this.counts = this.region.grown(this.counts, groupCount);
    this.means = this.region.grown(this.means, groupCount);
    this.squares = this.region.grown(this.squares, groupCount);
  }

  update(groups: Int32Array, [column]: readonly Vector[]): void {
    const { values, nulls } = column as Float64Vector;
    for (let row = 0; row < groups.length; row++) {
      if (nulls === null || nulls[row] === 0) this.add(groups[row], 1, values[row], values[row] - values[row]);
    }
  }

  merge(groups: Int32Array, state: Vector): void {
    const [counts, means, squares] = (state as StructVector).fields.map((field) => (field as Float64Vector).values);
    for (let row = 0; row < groups.length; row++) {
      if (counts[row] > 0) this.add(groups[row], counts[row], means[row], squares[row]);
    }
  }

  state(groups: Int32Array): Vector {
    return structVector(
      groups.length,
      [this.counts, this.means, this.squares].map((values) => float64Vector(takeDoubles(values, groups))),
    );
  }

  evaluate(groups: Int32Array): Vector {
    const values = newDoubles(groups.length);
    const nulls = newBytes(groups.length);
    groups.forEach((group, row) => {
      const value = this.statistic(this.counts[group], this.squares[group]);
      if (value === null) nulls[row] = 1;
      else values[row] = value;
    });
    return float64Vector(values, usedNulls(nulls));
  }

  private add(group: number, count: number, mean: number, squares: number): void {
    const before = this.counts[group];
    const distance = mean - this.means[group];
    const step = distance / (before + count);
    this.counts[group] = before + count;
    this.means[group] = before === 0 ? mean : this.means[group] + step * count;
    this.squares[group] += before === 0 ? squares : squares + distance * step * before * count;
  }
}

function spread(name: string, summary: string, statistic: Statistic, aliases?: readonly string[]): AggregateFunction {
  return aggregate(
    `${name}(col)`,
    summary,
    () => ({ takes: [DOUBLE], returns: DOUBLE, accumulator: (region) => new Spread(region, statistic) }),
    { aliases },
  );
}

export const varSamp = spread(
  'var_samp',
  'The variance of a sample.',
  (count, squares) => (count > 1 ? squares / (count - 1) : null),
  ['variance'],
);

export const varPop = spread('var_pop', 'The variance of a population.', (count, squares) =>
  count > 0 ? squares / count : null,
);

export const stddevSamp = spread(
  'stddev_samp',
  'The standard deviation of a sample.',
  (count, squares) => (count > 1 ? Math.sqrt(squares / (count - 1)) : null),
  ['stddev', 'std'],
);

export const stddevPop = spread('stddev_pop', 'The standard deviation of a population.', (count, squares) =>
  count > 0 ? Math.sqrt(squares / count) : null,
);

/** The count, the mean, and the sums of the second to fourth powers of the distances from it. */
type Moments = readonly [count: number, mean: number, second: number, third: number, fourth: number];

/** Pébay's formulas for joining the central moments of two samples. Powers are multiplied out: `**` rounds differently from one Node to the next. */
function joinMoments([n, mean, a2, a3, a4]: Moments, [m, otherMean, b2, b3, b4]: Moments): Moments {
  const distance = otherMean - mean;
  const step = distance / (n + m);
  return [
    n + m,
    mean + step * m,
    a2 + b2 + distance * step * n * m,
    a3 + b3 + step * step * distance * n * m * (n - m) + 3 * step * (n * b2 - m * a2),
    a4 +
      b4 +
      step * step * step * distance * n * m * (n * n - n * m + m * m) +
      6 * step * step * (n * n * b2 + m * m * a2) +
      4 * step * (n * b3 - m * a3),
  ];
}

function shape(name: string, summary: string, statistic: (moments: Moments) => number): AggregateFunction {
  return aggregate(`${name}(col)`, summary, () =>
    rowAggregate<Moments>({
      takes: [DOUBLE],
      returns: DOUBLE,
      stateType: arrayOf(DOUBLE),
      lift: (value: number) => [1, value, 0, 0, 0],
      merge: joinMoments,
      finish: (moments) => (moments[2] === 0 ? null : statistic(moments)),
    }),
  );
}

export const skewness = shape(
  'skewness',
  'How lopsided the values are.',
  ([count, , second, third]) => (Math.sqrt(count) * third) / Math.sqrt(second * second * second),
);

export const kurtosis = shape(
  'kurtosis',
  "How heavy the tails are, less a normal distribution's 3.",
  ([count, , second, , fourth]) => (count * fourth) / (second * second) - 3,
);
