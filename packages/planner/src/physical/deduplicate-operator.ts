import { typeText } from '@tidemark/columnar';
import { type Attribute, columnOf, type Expression, hasColumn } from '../expression.ts';
import { type DeduplicatePlan, isStreaming } from '../logical-plan.ts';
import type { DeduplicateOperator } from './physical-plan.ts';
import { lineage } from './state-signature.ts';

export function planDeduplication(
  plan: DeduplicatePlan,
  operatorId: number,
): { operator: DeduplicateOperator; inputExpressions: Expression[] } {
  const { keys, withinWatermark, output } = plan;
  // As in Spark, an event time that is no key still drops late rows, as long as a later step reads it.
  const time = [...keys, ...(withinWatermark ? plan.inputs[0].output : output)].find(
    (column) => isStreaming(plan) && column.watermarkDelayMs !== undefined,
  );
  const keepMs = withinWatermark ? time?.watermarkDelayMs : time && hasColumn(keys, time) ? 0 : undefined;
  const describe = (key: Attribute): string => `${lineage(columnOf(key), plan.inputs[0])}: ${typeText(key.type)}`;
  const signature = {
    kind: `de-duplication ${keepMs === undefined ? 'for ever' : 'until the watermark passes'}`,
    keys: keys.map(describe),
    aggregates: [],
  };
  const columns = keys.map(({ name, type }, position) => ({ name, type, position }));
  return {
    operator: {
      kind: 'deduplicate',
      keyTypes: keys.map((key) => key.type),
      hasEventTime: time !== undefined,
      keepMs,
      state: isStreaming(plan) ? { operatorId, signature, columns } : undefined,
    },
    inputExpressions: [...keys, ...(time ? [time] : []), ...output].map(columnOf),
  };
}
