import { TidemarkError } from '@tidemark/base';
import type { QueryShape, SourceIdentity } from './records.ts';

const isSameSource = (a: SourceIdentity, b: SourceIdentity): boolean =>
  a.description === b.description || (a.relativePath !== undefined && a.relativePath === b.relativePath);

/** Throws, with the difference, unless a query can go on from a checkpoint that another wrote. */
export function checkShape(stored: QueryShape, current: QueryShape, directory: string): void {
  const refuse = (code: string, what: string, before: readonly string[], now: readonly string[]): never => {
    const difference = `\n  checkpoint: ${before.join(', ') || '(none)'}\n  this query: ${now.join(', ') || '(none)'}\n`;
    throw new TidemarkError(
      code,
      `The checkpoint ${directory} was written by a query with other ${what}.${difference}Undo the change, or use a new checkpointLocation.`,
    );
  };
  const differ = (a: readonly string[], b: readonly string[]): boolean =>
    a.length !== b.length || a.some((text, i) => text !== b[i]);

  if (
    stored.sources.length !== current.sources.length ||
    stored.sources.some((source, i) => !isSameSource(source, current.sources[i]))
  ) {
    const [before, now] = [stored, current].map(({ sources }) => sources.map((source) => source.description));
    refuse('STREAMING_CHECKPOINT_SOURCES_CHANGED', 'sources', before, now);
  }
  if (stored.operators.length !== current.operators.length) {
    const [before, now] = [stored, current].map(({ operators }) =>
      operators.map(({ keys }) => `groupBy(${keys.join(', ')})`),
    );
    refuse('STREAMING_STATEFUL_OPERATOR_NOT_MATCH_IN_STATE_METADATA', 'stateful steps', before, now);
  }
  stored.operators.forEach((before, i) => {
    const now = current.operators[i];
    if (differ(before.keys, now.keys))
      refuse('STATE_STORE_KEY_SCHEMA_NOT_COMPATIBLE', 'grouping keys', before.keys, now.keys);
    if (differ(before.aggregates, now.aggregates))
      refuse('STATE_STORE_VALUE_SCHEMA_NOT_COMPATIBLE', 'aggregates', before.aggregates, now.aggregates);
  });
}
