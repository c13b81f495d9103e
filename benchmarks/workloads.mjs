// Each workload as a stream, and as one DuckDB query over the table `t (k, v, at)`. Both give the columns `n` and `x`,
// whose totals must agree. In the SQL, `closes` is the second at which a group ends.
import { col, collect_list, count, expr, max, session_window, size, sum, window } from 'tidemark/functions';

const bySecond = (rows) => rows.withColumn('time', col('at').cast('timestamp')).withWatermark('time', '10 seconds');
const countAndSum = [count('*').alias('n'), sum('v').alias('x')];

export const WORKLOADS = {
  tumbling: {
    input: 'readings',
    stream: (rows) =>
      bySecond(rows)
        .groupBy('k', window('time', '5 seconds'))
        .agg(count('*').alias('n'), expr('sum(v) + max(v) AS x'), expr('avg(v)')),
    sql: 'SELECT count(*) n, sum(v) + max(v) x, "at" // 5 * 5 + 5 closes FROM t GROUP BY k, closes HAVING avg(v) >= 0',
  },
  sliding: {
    input: 'readings',
    stream: (rows) =>
      bySecond(rows)
        .groupBy('k', window('time', '60 seconds', '2 seconds'))
        .agg(countAndSum),
    sql: `WITH panes AS (SELECT k, "at" // 2 * 2 pane, count(*) n, sum(v)::BIGINT x FROM t GROUP BY k, pane)
      SELECT sum(n) n, sum(x) x, pane + ahead closes FROM panes CROSS JOIN generate_series(2, 60, 2) s(ahead) GROUP BY k, closes`,
  },
  collect: {
    input: 'readings',
    stream: (rows) =>
      bySecond(rows)
        .groupBy('k', window('time', '5 seconds'))
        .agg(size(collect_list('at')).alias('n'), expr('array_max(collect_list(v)) AS x')),
    sql: 'SELECT len(list("at")) n, list_max(list(v)) x, "at" // 5 * 5 + 5 closes FROM t GROUP BY k, closes',
  },
  sessions: {
    input: 'bids',
    keyType: 'bigint',
    stream: (rows) =>
      rows
        .withColumn('time', expr('timestamp_millis(at)'))
        .withWatermark('time', '4 seconds')
        .groupBy('k', session_window('time', '10 seconds'))
        .agg(count('*').alias('n'), max('v').alias('x')),
    sql: `WITH marked AS (SELECT *, coalesce("at" - lag("at") OVER (PARTITION BY k ORDER BY "at") > 10000, true)::INT starts FROM t),
      numbered AS (SELECT *, sum(starts) OVER (PARTITION BY k ORDER BY "at") nth FROM marked)
      SELECT count(*) n, max(v) x, max("at") / 1000 + 10 closes FROM numbered GROUP BY k, nth`,
  },
  'many-keys': {
    input: 'visits',
    stream: (rows) => bySecond(rows).groupBy('k', window('time', '1 day')).agg(countAndSum),
    sql: 'SELECT count(*) n, sum(v) x, "at" // 86400 * 86400 + 86400 closes FROM t GROUP BY k, closes',
  },
};
