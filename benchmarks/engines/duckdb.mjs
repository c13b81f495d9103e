import { DuckDBInstance } from '@duckdb/node-api';

function scanOf(folder, format, columns) {
  const files = `'${folder.replaceAll("'", "''")}/*.txt'`;
  const typeOf = (type) => type.replace(/struct<(.*)>/, 'struct($1)').replaceAll(':', ' ');
  const types = `{ ${Object.entries(columns).map(([name, type]) => `"${name}": '${typeOf(type)}'`)} }`;
  return format === 'json'
    ? `read_json(${files}, columns = ${types}, format = 'newline_delimited')`
    : `read_csv(${files}, columns = ${types}, header = false, auto_detect = false, quote = '"', escape = '"')`;
}

/** One batch query, with no state and no checkpoint. */
export async function measure({ duckdb, columns, format, folder, table, rows, threads, lastSecond }) {
  const instance = await DuckDBInstance.create(':memory:', {
    threads: String(threads),
    preserve_insertion_order: 'false',
  });
  const connection = await instance.connect();
  await connection.run(`CREATE VIEW t AS FROM ${scanOf(folder, format, columns)}`);
  if (table) await connection.run(`CREATE TABLE ${table.input} AS FROM ${scanOf(table.folder, 'csv', table.columns)}`);
  const startMs = performance.now();
  const result = await connection.runAndReadAll(
    `SELECT count(*), sum(n), sum(x) FROM (${duckdb}) WHERE closes < ${lastSecond}`,
  );
  return { totals: result.getRows()[0].map(Number), rate: (1000 * rows) / (performance.now() - startMs) };
}
