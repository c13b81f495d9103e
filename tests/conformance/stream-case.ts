import fs from 'node:fs';
import path from 'node:path';
import * as functions from 'tidemark/functions';
import { expect } from 'vitest';
import { addFile, jsonLines, sorted } from '../support/index.ts';
import { nineDigits, TextSchema } from './cases.ts';

/** The case's query, over a folder of JSON for each of its streams. */
export function frameOf(session, recorded, folder) {
  const schema = new TextSchema(recorded.schema);
  const frames = {};
  for (const name of recorded.streams ?? ['events']) {
    fs.mkdirSync(path.join(folder, name), { recursive: true });
    frames[name] = schema.typed(session.readStream.schema(schema.ddl).json(path.join(folder, name)));
  }
  for (const [name, table] of Object.entries(recorded.tables ?? {}))
    frames[name] = new TextSchema(table.schema).table(session, table.rows);
  for (const [name, frame] of Object.entries(frames)) frame.createOrReplaceTempView(name);

  const result = new Function('names', `with (names) return ${recorded.query}`)({ ...functions, ...frames, session });
  if (recorded.columns) expect(result.dtypes).toEqual(recorded.columns);
  return result;
}

export function addInput(recorded, folder, step) {
  const [schema, { stream = 'events', add }] = [new TextSchema(recorded.schema), recorded.steps[step]];
  addFile(folder, `${stream}/${step}.json`, jsonLines(add.map((row) => schema.objectOf(row))));
}

export function comparableRows({ columns, ordered }, rows) {
  const rounded = rows.map((row) =>
    row.map((text, i) => (/double|float/.test(columns[i][1]) ? nineDigits(text) : text)),
  );
  return ordered ? rounded : sorted(rounded);
}
