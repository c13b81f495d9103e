// Random queries and inputs, and their translation to the public API.
import * as builtIns from 'tidemark/functions';

export const SCHEMA = 'k string, t long, v int, gap int';

export const AGGREGATES = {
  rows: 'count(*)',
  count: 'count(v)',
  even: 'count_if(v % 2 = 0)',
  kinds: 'count(DISTINCT v)',
  kindsSum: 'sum(DISTINCT v)',
  sum: 'sum(v)',
  avg: 'avg(v)',
  min: 'min(v)',
  max: 'max(cast(v AS double))',
  maxText: 'max(cast(v AS string))',
  first: 'first(v)',
  last: 'last(v, true)',
  list: 'collect_list(v)',
  set: 'sort_array(collect_set(v))',
};

export function randomQuery(random) {
  const kind = random.pick([
    'window',
    'window',
    'window',
    'session',
    'session',
    'calendar',
    'time',
    'key',
    'nothing',
    'duplicates',
  ]);
  const slide = random.pick([7, 100, 500, 1000]);
  const length = random.chance(0.4) ? slide : random.pick([slide * random.int(2, 5), slide + random.int(1, 3 * slide)]);
  const grouping = {
    kind,
    length,
    slide,
    offset: random.chance(0.5) ? 0 : random.int(1 - slide, slide - 1),
    gap: random.pick([undefined, 50, 400]),
  };
  const modes = {
    session: ['append', 'append', 'complete'],
    duplicates: ['append'],
    key: ['update', 'complete'],
    nothing: ['update', 'complete'],
  };
  return {
    grouping,
    mode: random.pick(modes[kind] ?? ['append', 'append', 'update', 'complete']),
    delay: random.pick([0, 100, 1000, 3000]),
    noDataBatches: random.chance(0.7),
    allowMultiple: random.chance(0.8),
  };
}

/** Time moves on by about a second a step. Some rows lag far behind, and a few lack a value. */
export function randomSteps(random, { steps, rows, keys }) {
  const disorder = random.pick([0, 300, 4000]);
  const grain = random.pick([1, 50]);
  const orNull = (value) => (random.chance(0.05) ? null : value);
  return random.list(steps, (step) =>
    random.list(random.int(Math.ceil(rows / 4), rows), () => ({
      k: orNull(`${'k'.repeat(random.int(0, 1) * 20)}${random.int(1, keys)}`),
      t: orNull(Math.round((step * 1000 + random.int(0, 1000) - random.int(0, disorder)) / grain) * grain + 0),
      v: orNull(random.int(-20, 20)),
      gap: orNull(random.pick([-5, 0, 50, 100, 250, 2000])),
    })),
  );
}

export function frameOf(events, { grouping, delay, options }, aggregates = AGGREGATES, functions = builtIns) {
  const { calendar_window, expr, session_window, window } = functions;
  const { kind, length, slide, offset, gap } = grouping;
  const millis = (amount) => `${amount} milliseconds`;
  const timeKeys = {
    window: () => [window('at', millis(length), millis(slide), millis(offset)).alias('w')],
    session: () => [session_window('at', gap ? millis(gap) : expr("concat(gap, ' milliseconds')")).alias('w')],
    // In this zone, midnight falls one second into the input.
    calendar: () => [calendar_window('at', '1 day', '-00:00:01').alias('w')],
    time: () => ['at'],
  };
  const bounds = {
    window: ['w.start', 'w.end'],
    session: ['w.start', 'w.end'],
    calendar: ['w.start', 'w.end'],
    time: ['at', 'at'],
  }[kind] ?? ['NULL', 'NULL'];
  const timed = events
    .withColumn('at', expr('timestamp_millis(t)'))
    .withWatermark(
      'at',
      millis(delay),
      Object.fromEntries(Object.entries(options ?? {}).map(([name, ms]) => [name, millis(ms)])),
    );
  if (kind === 'duplicates') return timed.dropDuplicatesWithinWatermark('k').select('k', 't', 'v');
  return timed
    .groupBy(kind === 'nothing' ? [] : ['k', ...(timeKeys[kind]?.() ?? [])])
    .agg(Object.entries(aggregates).map(([name, text]) => expr(text).alias(name)))
    .selectExpr(
      kind === 'nothing' ? 'NULL AS k' : 'k',
      `unix_millis(${bounds[0]}) AS start`,
      `unix_millis(${bounds[1]}) AS end`,
      ...Object.keys(aggregates).sort(),
    );
}

export function configure(session, { noDataBatches, allowMultiple }, partitions, random) {
  session.conf.set('tidemark.state.memory', random.pick(['1g', '1g', '1', '40k', '8m']));
  session.conf.set('spark.sql.streaming.noDataMicroBatches.enabled', noDataBatches);
  session.conf.set('spark.sql.streaming.statefulOperator.allowMultiple', allowMultiple);
  session.conf.set('spark.sql.shuffle.partitions', partitions);
}
