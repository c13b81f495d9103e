// Spark's rules for what a stream may do in each output mode.
import { TidemarkError, type Warning } from '@tidemark/base';
import type { Named } from '../expression.ts';
import { type AggregatePlan, isStreaming, nodesOf, type Plan } from '../logical-plan.ts';

export type OutputMode = 'append' | 'update' | 'complete';

export interface StreamingSettings {
  readonly mode: OutputMode;
  readonly allowMultiple: boolean;
}

const wrongMode = (message: string): TidemarkError =>
  new TidemarkError('STREAMING_OUTPUT_MODE.UNSUPPORTED_OPERATION', message);
const unsupported = (message: string): TidemarkError => new TidemarkError('UNSUPPORTED_STREAMING_OPERATION', message);

export const isEventTimeKey = (key: Named): boolean => key.attribute.watermarkDelayMs !== undefined;
export const isSessionKey = ({ expression }: Named): boolean =>
  expression.kind === 'column' && expression.attribute.isSession === true;

function streamingAggregations(plan: Plan): AggregatePlan[] {
  return nodesOf(plan).filter((node): node is AggregatePlan => node.kind === 'aggregate' && isStreaming(node));
}

/** Whether a step keeps state from batch to batch. A limit on a complete result starts afresh each time. */
export function isStateful(plan: Plan, mode: OutputMode): boolean {
  if (plan.kind === 'limit')
    return isStreaming(plan) && !(mode === 'complete' && streamingAggregations(plan).length > 0);
  return (plan.kind === 'aggregate' || plan.kind === 'deduplicate') && isStreaming(plan);
}

/** Throws for a query that cannot run, and returns warnings for one that can but is unlikely to do what was meant. */
export function checkStreaming(plan: Plan, { mode, allowMultiple }: StreamingSettings): Warning[] {
  const aggregations = streamingAggregations(plan);
  if (mode === 'complete' && aggregations.length === 0) {
    throw wrongMode(
      "Complete mode emits every group in each batch, but this query has no aggregation. Use outputMode('append').",
    );
  }
  if (aggregations.length > 1 && (mode !== 'append' || !allowMultiple)) {
    const remedy =
      mode === 'append'
        ? 'Set spark.sql.streaming.statefulOperator.allowMultiple to true.'
        : "Use outputMode('append'), or do the second in foreachBatch.";
    throw unsupported(
      `This query has more than one aggregation, which works only where each emits a group once. ${remedy}`,
    );
  }
  for (const aggregation of aggregations) checkAggregation(aggregation, mode);
  for (const node of nodesOf(plan).filter(isStreaming)) {
    if (
      node.kind === 'watermark' &&
      allowMultiple &&
      nodesOf(node.inputs[0]).some(({ kind }) => kind === 'watermark')
    ) {
      throw unsupported(
        'This stream has a watermark already, and a second would contradict it. Call withWatermark once for each stream.',
      );
    }
    const followsAggregation = mode === 'complete' && streamingAggregations(node).length > 0;
    if (node.kind === 'sort' && !followsAggregation) {
      throw unsupported(
        "A stream can be sorted only after an aggregation, in outputMode('complete'). To sort each batch by itself, do it in foreachBatch.",
      );
    }
    if (node.kind === 'limit' && mode === 'update')
      throw wrongMode(
        "A stream cannot have a limit in update mode. Use outputMode('append') or 'complete', or limit each batch in foreachBatch.",
      );
  }
  const kinds = nodesOf(plan).map(({ kind }) => kind);
  return kinds.includes('watermark') && !kinds.includes('deduplicate') ? idleWatermark(aggregations, mode) : [];
}

function checkAggregation({ keys }: AggregatePlan, mode: OutputMode): void {
  const session = keys.find(isSessionKey);
  if (session && mode === 'update') {
    throw wrongMode(
      "Update mode cannot show sessions, since two that merge would leave a row behind. Use outputMode('append') or 'complete'.",
    );
  }
  if (session && keys.length === 1)
    throw unsupported(
      'Sessions on a stream need another grouping key, such as the user. For one global session, group by lit(1) too.',
    );
  const eventTimes = (session ? [session] : keys).filter(isEventTimeKey);
  if (mode === 'append' && eventTimes.length === 0) {
    throw wrongMode(
      `Append mode emits a group when the watermark closes it, but no key of this aggregation (${namesOf(keys)}) is an event time. ` +
        "Call withWatermark first and group by window(...) on that column, or use outputMode('update').",
    );
  }
  if (eventTimes.length > 1 && mode !== 'complete') {
    throw new TidemarkError(
      'MULTIPLE_EVENT_TIME_COLUMNS',
      `More than one key is an event time (${namesOf(eventTimes)}), so it is unclear when a group closes. Group by one of them.`,
    );
  }
}

function idleWatermark(aggregations: readonly AggregatePlan[], mode: OutputMode): Warning[] {
  const warning = (reason: string): Warning[] => [
    { code: 'WATERMARK_EVICTS_NOTHING', message: `The watermark will never evict anything: ${reason}` },
  ];
  if (aggregations.length === 0) return warning('the query has no aggregation. To drop old rows, filter them.');
  if (mode === 'complete')
    return warning(
      "complete mode keeps every group, so state will grow for ever. Use outputMode('append') or 'update' to close windows.",
    );
  const unbounded = aggregations.find(({ keys }) => !keys.some(isEventTimeKey));
  if (!unbounded) return [];
  return warning(
    `no key of the aggregation (${namesOf(unbounded.keys)}) is its event time, so state will grow for ever. Call withWatermark first, and group by window(...) on that column.`,
  );
}

function namesOf(keys: readonly Named[]): string {
  return keys.map((key) => key.attribute.name).join(', ') || 'it has none';
}
