import { type Attribute, columnsIn, hasColumn, passThrough } from '../expression.ts';
import { aggregateOf, changed, isStreaming, type Plan, projectOf } from '../logical-plan.ts';

/** Narrows every node to the columns that something above it reads, so that the rest are never decoded or copied. */
export function pruneColumns(plan: Plan, needed: readonly Attribute[] = plan.output): Plan {
  const isNeeded = (column: Attribute): boolean => hasColumn(needed, column);
  const output = plan.output.filter(isNeeded);
  const inputWith = (more: readonly Attribute[]): Plan[] => [pruneColumns(plan.inputs[0], [...needed, ...more])];
  const kept = 'inputRow' in plan && plan.inputRow ? columnsIn(plan.inputRow) : [];
  switch (plan.kind) {
    case 'scan':
      return changed(plan, { output, wanted: plan.wanted.filter((_, i) => isNeeded(plan.output[i])) });
    case 'project': {
      const items = plan.items.filter((item) => isNeeded(item.attribute));
      return projectOf(pruneColumns(plan.inputs[0], columnsIn(...items.map((item) => item.expression))), items);
    }
    case 'filter':
      return changed(plan, { output, inputs: inputWith(columnsIn(plan.condition)) });
    case 'watermark':
      return changed(plan, { output, inputs: inputWith([plan.eventTime]) });
    case 'generate':
      return changed(plan, { output, inputs: inputWith(columnsIn(plan.generated.expression)) });
    case 'sort':
      return changed(plan, { output, inputs: inputWith(columnsIn(...plan.orders.map((order) => order.expression))) });
    case 'deduplicate': {
      const eventTimes = plan.output.filter((column) => plan.withinWatermark && column.watermarkDelayMs !== undefined);
      return changed(plan, { output, inputs: inputWith([...plan.keys, ...eventTimes, ...kept]) });
    }
    case 'join':
      return changed(plan, {
        output,
        inputs: plan.inputs.map((input) => pruneColumns(input, [...needed, ...columnsIn(...plan.conditions)])),
      });
    case 'limit':
      return changed(plan, { output, inputs: inputWith([]) });
    case 'aggregate': {
      // What a stream stores must not depend on what happens to be selected from it today.
      const aggregates = plan.aggregates.filter((item) => isStreaming(plan) || isNeeded(item.attribute));
      const read = columnsIn(...[...plan.keys, ...aggregates].map((item) => item.expression));
      return aggregateOf(pruneColumns(plan.inputs[0], [...read, ...kept]), plan.keys, aggregates, plan.inputRow);
    }
    case 'union': {
      const inputs = plan.inputs.map((input) => {
        const columns = input.output.filter((_, i) => isNeeded(plan.output[i]));
        return projectOf(pruneColumns(input, columns), columns.map(passThrough));
      });
      return changed(plan, { output, inputs });
    }
  }
}
