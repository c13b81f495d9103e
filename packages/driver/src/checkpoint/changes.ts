// What a query may change between two runs on one checkpoint, as pure functions of their shapes.
import { TidemarkError, type Warning } from '@tidemark/base';
import { describeInference } from '@tidemark/connectors';
import type { Origin } from '@tidemark/executor';
import type { QueryShape, SourceIdentity } from './records.ts';
import type { StoredOperator } from './stored-operator.ts';

export interface Changes {
  /** The query's shape, with the aggregates that have missed rows marked. */
  readonly shape: QueryShape;
  /** By operator and aggregate. Null for one that is new. */
  readonly origins: readonly (readonly (Origin | null)[])[];
  /** Whether the state must be written anew. */
  readonly rewritesState: boolean;
  readonly warnings: readonly Warning[];
}

const isSameSource = (a: SourceIdentity, b: SourceIdentity): boolean =>
  a.description === b.description || (a.relativePath !== undefined && a.relativePath === b.relativePath);

const differ = <T>(a: readonly T[], b: readonly T[]): boolean => a.length !== b.length || a.some((x, i) => x !== b[i]);

/** Throws, with the difference, unless a query can go on from a checkpoint that another wrote. */
export function checkShape(stored: QueryShape, current: QueryShape, directory: string): void {
  const refuse = (code: string, what: string, describe: (shape: QueryShape) => readonly string[]): never => {
    const [before, now] = [stored, current].map((shape) => describe(shape).join(', ') || '(none)');
    throw new TidemarkError(
      code,
      `The checkpoint ${directory} was written by a query with other ${what}.\n  checkpoint: ${before}\n  this query: ${now}\nUndo the change, or use a new checkpointLocation.`,
    );
  };
  if (
    stored.sources.length !== current.sources.length ||
    stored.sources.some((source, i) => !isSameSource(source, current.sources[i]))
  )
    refuse('STREAMING_CHECKPOINT_SOURCES_CHANGED', 'sources', ({ sources }) => sources.map((s) => s.description));
  const kindsOf = ({ operators }: QueryShape): string[] => operators.map(({ kind }) => kind);
  if (differ(kindsOf(stored), kindsOf(current)))
    refuse('STREAMING_STATEFUL_OPERATOR_NOT_MATCH_IN_STATE_METADATA', 'stateful steps', ({ operators }) =>
      operators.map(({ kind, keys }) => `${kind} by (${keys.join(', ')})`),
    );
  const id = stored.operators.findIndex(({ keys }, i) => differ(keys, current.operators[i].keys));
  if (id >= 0) refuse('STATE_STORE_KEY_SCHEMA_NOT_COMPATIBLE', 'grouping keys', ({ operators }) => operators[id].keys);
}

/** The two shapes must have passed `checkShape`. Before the first commit, no aggregate has missed anything. */
export function changesOf(stored: QueryShape, current: QueryShape, hasState: boolean): Changes {
  const changes = current.operators.map((operator, id) =>
    operatorChanges(hasState ? stored.operators[id] : operator, operator),
  );
  const sources = current.sources.map((source, i) => ({
    ...source,
    inference: stored.sources[i].inference ?? source.inference,
  }));
  return {
    shape: { sources, operators: changes.map(({ operator }) => operator) },
    origins: changes.map(({ origins }) => origins),
    rewritesState: changes.some(({ isMoved }) => isMoved),
    warnings: [
      ...current.sources.flatMap((source, i) => inferenceChanges(sources[i], source)),
      ...changes.flatMap(({ warnings }) => warnings),
    ],
  };
}

function inferenceChanges(first: SourceIdentity, { description, inference }: SourceIdentity): Warning[] {
  const [before, now] = [first.inference, inference].map((found) => found && describeInference(found));
  if (!now || before === now) return [];
  const message = `${description} was first read as ${before}. It is now read as ${now}. Give a schema to keep it the same.`;
  return [{ code: 'INFERRED_SCHEMA_CHANGED', message }];
}

function operatorChanges(
  before: StoredOperator,
  now: StoredOperator,
): { operator: StoredOperator; origins: (Origin | null)[]; isMoved: boolean; warnings: Warning[] } {
  const unmatched: (string | undefined)[] = before.aggregates.map(({ text }) => text);
  const origins = now.aggregates.map(({ text }) => {
    const position = unmatched.indexOf(text);
    if (position < 0) return null;
    unmatched[position] = undefined;
    return { position, inputs: before.aggregates[position].inputs };
  });
  const hasWindows = now.time?.kind !== 'none';
  const aggregates = now.aggregates.map((aggregate, i) => ({
    ...aggregate,
    missedRows: origins[i] ? before.aggregates[origins[i].position].missedRows : hasWindows,
  }));
  const added = now.aggregates.filter((_, i) => !origins[i]).map(({ text }) => text);
  const dropped = unmatched.filter((text) => text !== undefined);
  const effect = hasWindows
    ? 'Each is null for the windows that were open already, since it has missed their rows.'
    : 'Each counts only the rows from now on.';
  const warning = (code: string, texts: string[], news: string): Warning[] =>
    texts.length > 0 ? [{ code, message: news.replace('%s', () => texts.join(', ')) }] : [];
  return {
    operator: { ...now, aggregates },
    origins,
    isMoved: dropped.length > 0 || origins.some((o, i) => o?.position !== i || differ(o.inputs, aggregates[i].inputs)),
    warnings: [
      ...warning('AGGREGATE_ADDED', added, `These aggregates are new to the checkpoint: %s. ${effect}`),
      ...warning(
        'AGGREGATE_DROPPED',
        dropped,
        'These aggregates are no longer in the query, and their state is dropped: %s.',
      ),
    ],
  };
}
