// The statements that a server runs: those of its own script, and those that have come over HTTP, which it stores.
import { quoted, readLog, RecordLog, TidemarkError } from '@tidemark/base';
import { parseScript, type WrittenStatement } from '@tidemark/driver';

type Creation = Extract<WrittenStatement, { name: string }>;

export interface Definition {
  readonly statement: Creation;
  /** The SET statements that came before it in its script. */
  readonly sets: readonly WrittenStatement[];
  /** Whether it is from the server's own script. */
  readonly isTrusted: boolean;
  readonly isStopped?: boolean;
}

interface Stored {
  readonly format: number;
  readonly definitions: readonly { readonly sql: string; readonly isStopped: boolean }[];
}

const FORMAT = 1;
/** A name is part of a file's name. */
const MAX_ENCODED_NAME = 200;

export const isSink = ({ statement }: Definition): boolean => statement.kind === 'sink';
export const isPosted = ({ statement }: Definition): boolean =>
  statement.kind === 'stream' && statement.format === 'http';
const keyOf = (isASink: boolean, name: string): string => `${isASink ? 'sink' : 'source'} ${name.toLowerCase()}`;
/** A line end comes first, since a statement may end in a comment. */
const sqlOf = ({ sets, statement }: Definition): string => [...sets, statement].map(({ text }) => text).join('\n;');
const meaningOf = (definition: Definition): string =>
  sqlOf(definition).replace(/(^|\n;)CREATE\s+OR\s+REPLACE\b/i, '$1CREATE');

export function definitionsIn(script: string, isTrusted: boolean): Definition[] {
  const statements = parseScript(script);
  return statements.flatMap((statement, i) => {
    if (statement.kind === 'set') return [];
    if (statement.kind === 'print')
      throw new TidemarkError(
        'UNSUPPORTED_FEATURE.BARE_SELECT',
        'A server has nowhere to print. Write CREATE SINK name USING memory AS before the SELECT, and read its results.',
      );
    const { name } = statement;
    if (/^\.{0,2}$|\p{Cs}/u.test(name) || encodeURIComponent(name.toLowerCase()).length > MAX_ENCODED_NAME)
      throw new TidemarkError(
        'INVALID_NAME',
        `${quoted(name)} cannot be part of a URL and of a file's name. Choose a shorter or plainer one.`,
      );
    return { statement, isTrusted, sets: statements.slice(0, i).filter(({ kind }) => kind === 'set') };
  });
}

/** It never changes, so that a script can be tried on a new one, and dropped. */
export class Catalog {
  private readonly byKey: ReadonlyMap<string, Definition>;

  /** Of two with the same name, the later counts. */
  constructor(definitions: Iterable<Definition>) {
    this.byKey = new Map(Array.from(definitions, (each) => [keyOf(isSink(each), each.statement.name), each]));
  }

  static read(file: string): Catalog {
    const damaged = (_: string, problem: string): TidemarkError =>
      new TidemarkError(
        'CATALOG_DAMAGED',
        `${file} is damaged: ${problem}. Restore it, or remove it and submit the same SQL again.`,
      );
    const [{ format, definitions }] = readLog<Stored>(file, damaged)?.records ?? [{ format: FORMAT, definitions: [] }];
    if (format > FORMAT)
      throw new TidemarkError(
        'UNSUPPORTED_DATA_FORMAT',
        `${file} has format ${format}, and this version reads format ${FORMAT}. Upgrade Tidemark.`,
      );
    return new Catalog(definitions.map(({ sql, isStopped }) => ({ ...definitionsIn(sql, false)[0], isStopped })));
  }

  get all(): Definition[] {
    return [...this.byKey.values()];
  }

  sink(name: string): Definition | undefined {
    return this.byKey.get(keyOf(true, name));
  }

  source(name: string): Definition | undefined {
    return this.byKey.get(keyOf(false, name));
  }

  with(...definitions: readonly Definition[]): Catalog {
    return new Catalog([...this.all, ...definitions]);
  }

  without(definition: Definition | undefined): Catalog {
    return new Catalog(this.all.filter((other) => other !== definition));
  }

  /** What a definition reads, each after what that reads in turn. */
  needsOf(definition: Definition): Definition[] {
    const [seen, needs] = [new Set([definition]), [] as Definition[]];
    const visit = ({ statement }: Definition): void => {
      for (const name of tablesIn(statement)) {
        const source = this.source(name);
        if (!source || seen.has(source)) continue;
        seen.add(source);
        visit(source);
        needs.push(source);
      }
    };
    visit(definition);
    return needs;
  }

  readersOf(source: Definition): Definition[] {
    return this.all.filter((other) => isSink(other) && this.needsOf(other).includes(source));
  }

  /** Those of a script that change something. It throws for one that would take another's place unasked. */
  changesIn(script: readonly Definition[]): Definition[] {
    const inUse = (message: string): TidemarkError => new TidemarkError('NAME_IN_USE', message);
    const submitted = new Catalog(script);
    const repeated = script.find((definition) => !submitted.all.includes(definition));
    if (repeated) throw inUse(`The script creates ${quoted(repeated.statement.name)} twice. Rename one.`);
    return script.filter((definition) => {
      const { name, replaces } = definition.statement;
      const existing = this.byKey.get(keyOf(isSink(definition), name));
      if (existing?.isTrusted)
        throw inUse(
          `${quoted(name)} belongs to the script that the server starts with. Change it there, or choose another name.`,
        );
      if (!existing || existing.isStopped || (replaces && isSink(definition))) return true;
      if (meaningOf(existing) === meaningOf(definition)) return false;
      if (!replaces) throw inUse(`${quoted(name)} exists already. To change it, write CREATE OR REPLACE.`);
      const reader = this.readersOf(existing).find(
        (sink) => !sink.isStopped && !submitted.sink(sink.statement.name)?.statement.replaces,
      );
      if (reader)
        throw inUse(
          `The query ${quoted(reader.statement.name)} reads ${quoted(name)}. Stop it first, or replace it in the same script.`,
        );
      return true;
    });
  }

  async save(file: string): Promise<void> {
    const stored = this.all.filter(({ isTrusted }) => !isTrusted);
    const definitions = stored.map((definition) => ({
      sql: sqlOf(definition),
      isStopped: definition.isStopped ?? false,
    }));
    await new RecordLog<Stored>(file, true, 0).rewrite([{ format: FORMAT, definitions }]);
  }
}

/** The names that stand as tables anywhere in some syntax. */
function tablesIn(syntax: unknown): string[] {
  if (typeof syntax !== 'object' || syntax === null || ArrayBuffer.isView(syntax)) return [];
  const { kind, name } = syntax as { kind?: unknown; name?: unknown };
  return kind === 'name' && typeof name === 'string' ? [name] : Object.values(syntax).flatMap(tablesIn);
}
