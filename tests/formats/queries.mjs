// The queries whose checkpoints are kept in the fixtures. A released one must not change; add new ones beside it.
import fs from 'node:fs';
import path from 'node:path';
import { createSession } from 'tidemark';
import { calendar_window, expr, session_window, udaf, window } from 'tidemark/functions';

const EVERY_AGGREGATE =
  `approx_count_distinct(v); avg(v); avg(price); bit_and(v); bit_or(v); bit_xor(v); bool_and(v > 0);
  bool_or(v > 5); collect_list(v); collect_list(struct(name, price)); sort_array(collect_set(name)); corr(v, x); count(*);
  count(name); count_if(v > 2); covar_pop(v, x); covar_samp(v, x); first(name); first(v, true); kurtosis(x); last(name);
  max(v); max(name); max(at); max(price); max_by(name, x); median(x); min(x); min(array(v)); min_by(v, name); mode(v);
  percentile(x, 0.3); percentile_approx(x, 0.5); skewness(x); stddev_pop(x); stddev_samp(x); sum(v); sum(x); sum(price);
  var_pop(x); var_samp(x); count(DISTINCT name); sum(DISTINCT v); sum(v) FILTER (WHERE x > 1)`
    .split(/;\s*/)
    .map((text, i) => expr(text).alias(`a${i}`));
const sumOfSquares = udaf({ zero: 0, add: (total, v) => total + v * v, merge: (a, b) => a + b }, 'long');
const all = (grouped) => grouped.agg(...EVERY_AGGREGATE, sumOfSquares('v').alias('own'));

const GROUPED = {
  tumbling: { frame: (events) => all(events.groupBy('k', window('at', '1 minute'))) },
  sliding: { frame: (events) => all(events.groupBy('k', window('at', '50 seconds', '20 seconds'))) },
  sessions: { frame: (events) => all(events.groupBy('k', session_window('at', '25 seconds'))) },
  duplicates: { frame: (events) => events.dropDuplicatesWithinWatermark('k', 'v').select('k', 'v', 'at') },
};

/** `frame` is given the step, for a query that changes on the way. */
export const QUERIES = {
  ...GROUPED,
  ...Object.fromEntries(
    Object.entries(GROUPED).map(([name, query]) => [`${name}, spilled`, { ...query, memory: '1' }]),
  ),
  calendar: { frame: (events) => events.groupBy(calendar_window('at', '1 day', 'Asia/Kolkata')).count() },
  'keys of every type': {
    mode: 'update',
    frame: (events) =>
      events
        .selectExpr('k', 'price', 'v > 2 AS b', 'date(at) AS d', 'array(v % 2) AS a', 'double(v % 2) AS f', '1L AS l')
        .groupBy('k', 'price', 'b', 'd', 'a', 'f', 'l', expr('struct(k, b) AS s'), expr('binary(k) AS y'))
        .count(),
  },
  'no key': { mode: 'complete', frame: (events) => all(events.groupBy()) },
  'distinct rows': { frame: (events) => events.select('k', 'v').distinct() },
  limit: { frame: (events) => events.select('k', 'v').limit(70) },
  chained: {
    frame: (events) =>
      events
        .dropDuplicates('k', 'at')
        .groupBy(window('at', '10 seconds'))
        .count()
        .groupBy(window('window', '1 minute'))
        .sum('count'),
  },
  'an added aggregate': {
    frame: (events, step) =>
      events.groupBy('k', window('at', '1 minute')).agg(expr('sum(v)'), step > 0 ? expr('max(x)') : expr('count(*)')),
  },
  'columns long enough to be narrowed': {
    frame: (events) =>
      events
        .selectExpr('at', 'v', 'name', 'explode(sequence(0, 699)) AS n')
        .groupBy('n', window('at', '1 minute'))
        .agg(...['count(*)', 'sum(v * n)', 'sum(n * 100000L)', 'max(concat(name, n))'].map((text) => expr(text))),
  },
  'small batches, whose state is in the log': { ...GROUPED.tumbling, batchesPerStep: 3 },
  'inferred columns': { infers: true, frame: (events) => events.groupBy('k', window('at', '1 minute')).sum('v') },
};

export const STEPS = 5;

function inputOf(step) {
  const rows = Array.from({ length: 20 }, (_, i) => {
    const n = 20 * step + i;
    const at = new Date(Date.UTC(2026, 0, 1, 18, 29) + 1000 * (n + ((n * 7) % 11))).toISOString();
    return [`k${n % 3}`, (n * 5) % 8, ((n * 13) % 17) / 4, `n${n % 7}`, `${n % 4}.25`, at].join();
  });
  return `k,v,x,name,price,at\n${rows.join('\n')}\n`;
}

/** Adds a step's input and runs the query over it. The last step closes every window, and `crashes` leaves a batch unfinished. */
export async function runStep(session, name, folder, step, crashes = false) {
  const { frame, mode = 'append', memory = '1g', infers, batchesPerStep = 1 } = QUERIES[name];
  const input = path.join(folder, 'input');
  fs.mkdirSync(input, { recursive: true });
  for (let batch = 0; batch < batchesPerStep; batch++) {
    const file = path.join(input, `${step}-${batch}.csv`);
    if (!fs.existsSync(file)) fs.writeFileSync(file, inputOf(step));
  }
  session.conf.set('tidemark.state.memory', memory);
  const reader = session.readStream.options({ header: true, maxFilesPerTrigger: 1 });
  if (!infers) reader.schema('k string, v int, x double, name string, price decimal(25,2), at timestamp');
  const events = reader.csv(input).withWatermark('at', '15 seconds');
  const writer = frame(events, step)
    .writeStream.outputMode(mode)
    .option('checkpointLocation', path.join(folder, 'checkpoint'))
    .trigger({ availableNow: true, drain: step === STEPS - 1 });
  return start(writer, mode, folder, crashes);
}

async function start(writer, mode, folder, crashes) {
  const output = path.join(folder, 'output');
  const toFiles = (batch, batchId) => batch.write.mode('overwrite').json(path.join(output, `batch=${batchId}`));
  if (crashes) writer.foreachBatch(() => Promise.reject(new Error('The sink is down.')));
  else if (mode === 'append') writer.format('json').option('path', output);
  else writer.foreachBatch(toFiles);
  const ended = (await writer.start()).awaitTermination();
  await (crashes ? ended.catch(() => undefined) : ended);
}

export function newSession() {
  const session = createSession({ executors: 2, timeZone: 'UTC' });
  session.streams.on('warning', () => undefined);
  return session;
}

/** A fixture has run the steps before this one, and has crashed in it. */
export const CRASHED_STEP = 3;
