// Each workload over the table `t`, in three dialects: `sql` for Tidemark and Spark, `duckdb`, and `flink`. All give the
// columns `n` and `x`, whose totals must agree. DuckDB and Flink also give `closes`, the second at which a group ends.

const READINGS = { input: 'readings', format: 'csv', columns: { k: 'string', v: 'int', s: 'bigint' } };
const BY_SECOND = 'WATERMARK timestamp_seconds(s) AS ts DELAY OF INTERVAL 10 SECONDS';
const BY_MILLIS = (millis) => `WATERMARK timestamp_millis(${millis}) AS ts DELAY OF INTERVAL 4 SECONDS`;
const CLOSES = 'UNIX_TIMESTAMP(CAST(window_end AS STRING)) closes';
const tumble = (length) => `TABLE(TUMBLE(TABLE t, DESCRIPTOR(ts), INTERVAL ${length}))`;
const flinkBySecond = (sql) => ({ time: 'TO_TIMESTAMP_LTZ(s, 0)', sql });

export const WORKLOADS = {
  tumbling: {
    ...READINGS,
    sql: `SELECT count(*) n, sum(v) + max(v) x, avg(v) mean FROM t ${BY_SECOND} GROUP BY k, window(ts, '5 seconds')`,
    duckdb: 'SELECT count(*) n, sum(v) + max(v) x, s // 5 * 5 + 5 closes FROM t GROUP BY k, closes HAVING avg(v) >= 0',
    flink: flinkBySecond(
      `SELECT count(*) n, sum(v) + max(v) x, ${CLOSES} FROM ${tumble("'5' SECOND")} GROUP BY k, window_start, window_end HAVING avg(v) >= 0`,
    ),
  },
  sliding: {
    ...READINGS,
    sql: `SELECT count(*) n, sum(v) x FROM t ${BY_SECOND} GROUP BY k, window(ts, '60 seconds', '2 seconds')`,
    duckdb: `WITH panes AS (SELECT k, s // 2 * 2 pane, count(*) n, sum(v)::BIGINT x FROM t GROUP BY k, pane)
      SELECT sum(n) n, sum(x) x, pane + ahead closes FROM panes CROSS JOIN generate_series(2, 60, 2) g(ahead) GROUP BY k, closes`,
    flink:
      flinkBySecond(`SELECT count(*) n, sum(v) x, ${CLOSES} FROM TABLE(HOP(TABLE t, DESCRIPTOR(ts), INTERVAL '2' SECOND, INTERVAL '60' SECOND))
      GROUP BY k, window_start, window_end`),
  },
  // The streams split lines of text themselves. DuckDB and Flink read them as CSV, which is less work.
  collect: {
    ...READINGS,
    asText: true,
    sql: `SELECT size(collect_list(s)) n, array_max(collect_list(v)) x
      FROM (SELECT parts[0] k, int(parts[1]) v, bigint(parts[2]) s FROM (SELECT split(value, ',') parts FROM t)) ${BY_SECOND}
      GROUP BY k, window(ts, '5 seconds')`,
    duckdb: 'SELECT len(list(s)) n, list_max(list(v)) x, s // 5 * 5 + 5 closes FROM t GROUP BY k, closes',
    flink: flinkBySecond(
      `SELECT CARDINALITY(ARRAY_AGG(s)) n, ARRAY_MAX(ARRAY_AGG(v)) x, ${CLOSES} FROM ${tumble("'5' SECOND")} GROUP BY k, window_start, window_end`,
    ),
  },
  sessions: {
    input: 'bids',
    format: 'csv',
    columns: { k: 'bigint', v: 'int', ms: 'bigint' },
    sql: `SELECT count(*) n, max(v) x FROM t ${BY_MILLIS('ms')} GROUP BY k, session_window(ts, '10 seconds')`,
    duckdb: `WITH marked AS (SELECT *, coalesce(ms - lag(ms) OVER (PARTITION BY k ORDER BY ms) > 10000, true)::INT starts FROM t),
      numbered AS (SELECT *, sum(starts) OVER (PARTITION BY k ORDER BY ms) nth FROM marked)
      SELECT count(*) n, max(v) x, max(ms) / 1000 + 10 closes FROM numbered GROUP BY k, nth`,
    flink: {
      time: 'TO_TIMESTAMP_LTZ(ms, 3)',
      sql: `SELECT count(*) n, max(v) x, ${CLOSES} FROM TABLE(SESSION(TABLE t PARTITION BY k, DESCRIPTOR(ts), INTERVAL '10' SECOND)) GROUP BY k, window_start, window_end`,
    },
  },
  'many-keys': {
    ...READINGS,
    input: 'visits',
    sql: `SELECT count(*) n, sum(v) x FROM t ${BY_SECOND} GROUP BY k, window(ts, '1 day')`,
    duckdb: 'SELECT count(*) n, sum(v) x, s // 86400 * 86400 + 86400 closes FROM t GROUP BY k, closes',
    flink: flinkBySecond(
      `SELECT count(*) n, sum(v) x, ${CLOSES} FROM ${tumble("'1' DAY")} GROUP BY k, window_start, window_end`,
    ),
  },
  // After the Yahoo Streaming Benchmark.
  yahoo: {
    input: 'ads',
    format: 'json',
    columns: { ad_id: 'string', event_type: 'string', event_time: 'string' },
    table: { input: 'campaigns', columns: { ad_id: 'string', campaign: 'string' } },
    sql: `SELECT count(*) n, 1 x FROM (SELECT * FROM t JOIN campaigns USING (ad_id) WHERE event_type = 'view') ${BY_MILLIS('bigint(event_time)')}
      GROUP BY campaign, window(ts, '10 seconds')`,
    duckdb: `SELECT count(*) n, 1 x, event_time::BIGINT // 10000 * 10 + 10 closes FROM t JOIN campaigns USING (ad_id)
      WHERE event_type = 'view' GROUP BY campaign, closes`,
  },
  'untidy-csv': {
    input: 'sales',
    format: 'csv',
    columns: { at: 'timestamp', city: 'string', channel: 'string', tier: 'int', price: 'double' },
    sql: `SELECT count(*) n, bigint(round(100 * sum(price))) x FROM t WATERMARK at DELAY OF INTERVAL 4 SECONDS
      GROUP BY city, channel, tier, window(at, '10 seconds')`,
    duckdb: `SELECT count(*) n, round(100 * sum(price))::BIGINT x, epoch_ms("at") // 10000 * 10 + 10 closes FROM t GROUP BY city, channel, tier, closes`,
  },
  'untidy-json': {
    input: 'orders',
    format: 'json',
    columns: { at: 'timestamp', customer: 'struct<city:string,tier:int>', channel: 'string', price: 'double' },
    sql: `SELECT count(*) n, bigint(round(100 * sum(price))) x FROM t WATERMARK at DELAY OF INTERVAL 4 SECONDS
      GROUP BY customer.city, customer.tier, channel, window(at, '10 seconds')`,
    duckdb: `SELECT count(*) n, round(100 * sum(price))::BIGINT x, epoch_ms("at") // 10000 * 10 + 10 closes FROM t
      GROUP BY customer.city, customer.tier, channel, closes`,
  },
};

// The query of `many-keys` on few keys, for the table of scaling.
WORKLOADS['one-day'] = { ...WORKLOADS['many-keys'], input: 'readings', isVariant: true };
WORKLOADS.spill = { ...WORKLOADS['many-keys'], input: 'accounts', stateMemory: '256m', isVariant: true };
WORKLOADS.tenfold = { ...WORKLOADS.tumbling, input: 'readings-tenfold', isVariant: true };

export const ddlOf = (columns) =>
  Object.entries(columns)
    .map((column) => column.join(' '))
    .join(', ');
