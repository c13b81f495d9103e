// What the two kinds of recorded case share. README.md describes their form.
import fs from 'node:fs';
import path from 'node:path';
import { col } from 'tidemark/functions';
import { expect, onTestFinished } from 'vitest';
import { failureOf } from '../support/index.ts';

export function suitesIn(kind) {
  const folder = path.join(import.meta.dirname, 'cases', kind);
  return fs
    .readdirSync(folder)
    .map((file) => [path.basename(file, '.json'), JSON.parse(fs.readFileSync(path.join(folder, file), 'utf8'))]);
}

/** Inputs are recorded as text, and cast to their types by the engine under test. */
export class TextSchema {
  constructor(ddl) {
    this.columns = ddl.split(/,\s+/).map((column) => column.match(/^(\S+) (.*)$/).slice(1));
    this.ddl = this.columns.map(([name]) => `${name} string`).join(', ');
  }

  objectOf(row) {
    return Object.fromEntries(this.columns.map(([name], i) => [name, row[i]]));
  }

  typed(frame) {
    return frame.select(this.columns.map(([name, type]) => col(name).cast(type)));
  }

  table(session, rows) {
    return this.typed(session.createDataFrame(rows, this.ddl));
  }
}

export function asText(frame) {
  const numbered = frame.toDF(...frame.columns.map((_, i) => `c${i}`));
  return numbered.select(numbered.columns.map((name) => col(name).cast('string')));
}

export async function rowsAsText(frame) {
  return (await asText(frame).collect()).map(Object.values);
}

/** Spark adds in another order, so the last digits of a double may differ. */
export function nineDigits(text) {
  return (
    text?.replace(/-?\d+\.\d+(E-?\d+)?/g, (number) =>
      Math.abs(Number(number)) < 1e-12 ? '0' : Number(number).toPrecision(9),
    ) ?? null
  );
}

export function configure(session, settings) {
  for (const [key, value] of Object.entries(settings ?? {})) {
    const before = session.conf.get(key);
    session.conf.set(key, value);
    onTestFinished(() => session.conf.set(key, before));
  }
}

/** `ANY` stands where Spark has no name for the error. */
export async function expectErrorClass(name, action) {
  const classes = [];
  for (let error = await failureOf(action); error; error = error.cause)
    if (error.code) classes.push(error.code.split('.')[0]);
  if (name === 'ANY') expect(classes).not.toEqual([]);
  else expect(classes).toContain(name);
}
