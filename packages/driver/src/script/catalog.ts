// What the names and paths in SQL text stand for.
import { didYouMean, quoted, TidemarkError } from '@tidemark/base';
import type { Field } from '@tidemark/columnar';
import {
  type Access,
  type SourceProvider,
  type SourceRequest,
  type Inference,
  MemoryTable,
  blocksOfObjects,
  Options,
  type SampledStream,
  streamProvider,
} from '@tidemark/connectors';
import { TimeZone } from '@tidemark/columnar';
import type { Catalog, OptionList, Parameters, Plan, WatermarkOptions } from '@tidemark/planner';
import { type ColumnOrLiteral, valueSyntax } from '../api/column.ts';
import { scanOf } from '../engine/relations.ts';
import type { SessionState } from '../session-state.ts';
import { SOURCE_FORMATS } from '../source-formats.ts';

export type SqlParameters = readonly ColumnOrLiteral[] | Readonly<Record<string, ColumnOrLiteral>>;

/** What only a script has. */
export interface ScriptContext {
  readonly stdin?: SampledStream;
  readonly remembered?: ReadonlyMap<string, Inference>;
  /** Whether streams start at their beginning, as Kafka's otherwise do not. */
  readonly fromStart?: boolean;
  readonly watermark?: WatermarkOptions;
  readonly access?: Access;
  /** Fills in `${NAME}`. */
  expand?(text: string): string;
}

export interface SourceClause {
  readonly format?: string;
  readonly path?: string;
  readonly fields?: readonly Field[];
  readonly options: OptionList;
  /** Takes the place of the format's own. */
  makeSource?(request: SourceRequest): SourceProvider;
}

export const STDIN = 'stdin';

export function parametersOf(given: SqlParameters = []): Parameters {
  return Array.isArray(given)
    ? (given as ColumnOrLiteral[]).map(valueSyntax)
    : new Map(Object.entries(given).map(([name, value]) => [name, valueSyntax(value)]));
}

export function viewOf({ views }: SessionState, name: string): Plan {
  const plan = views.get(name.toLowerCase());
  if (plan) return plan;
  const remedy =
    'Tables come from CREATE statements, createOrReplaceTempView and memory sinks. To read a file, put its path in single quotes.';
  throw new TidemarkError(
    'TABLE_OR_VIEW_NOT_FOUND',
    `There is no table \`${name}\`.${didYouMean(name, views.keys())} ${remedy}`,
  );
}

export function catalogOf(session: SessionState, script: ScriptContext = {}): Catalog {
  // A path that is written twice is one stream, with one offset.
  const opened = new Map<string, Plan>();
  const open = (clause: SourceClause, streaming: boolean): Plan => {
    const key = JSON.stringify([clause, streaming]);
    if (!opened.has(key)) opened.set(key, sourceOf(session, clause, streaming, script));
    return opened.get(key) as Plan;
  };
  return {
    ...session.context,
    watermarkOptions: script.watermark,
    find(source, isLookup) {
      // As in Spark, csv.`path` is no stream.
      if (source.kind === 'path') return open(source, !isLookup && source.format === undefined);
      if (script.stdin && source.name.toLowerCase() === STDIN && !session.views.has(STDIN))
        return open({ path: STDIN, options: source.options }, true);
      if (source.options.length === 0) return viewOf(session, source.name);
      throw new TidemarkError(
        'UNSUPPORTED_FEATURE',
        `\`${source.name}\` has its options already. WITH (...) belongs after a quoted path or stdin.`,
      );
    },
    oneRow: () => scanOf(new MemoryTable('OneRowRelation', [], blocksOfObjects([{}], [], TimeZone.of('UTC'))), false),
  };
}

export function sourceOf(
  session: SessionState,
  clause: SourceClause,
  streaming: boolean,
  { stdin, remembered, fromStart, access, expand = String }: ScriptContext,
): Plan {
  const options = new Options(
    clause.options.map(([name, value]) => [name, expand(value)]),
    access,
  );
  const format = clause.format ?? options.text('format')?.toLowerCase();
  const path = clause.path === undefined ? undefined : expand(clause.path);
  const request = {
    format,
    path,
    fields: clause.fields,
    options,
    streaming: streaming && !fromStart,
    timeZone: session.settings.timeZone,
    remembered,
  };
  if (format !== undefined && !SOURCE_FORMATS.has(format)) {
    const known = [...SOURCE_FORMATS.keys()];
    throw new TidemarkError(
      'DATA_SOURCE_NOT_FOUND',
      `There is no format ${quoted(String(format))}.${didYouMean(String(format), known)} Use one of: ${known.join(', ')}.`,
    );
  }
  const readsStdin = stdin && streaming && (path ?? options.text('path')) === STDIN;
  const provider = readsStdin
    ? streamProvider(stdin, request)
    : (clause.makeSource?.(request) ?? session.backend.source(request));
  session.listeners.warnSoon(options.warnings(`${format ?? 'file'} source`));
  return scanOf(provider, streaming);
}
