import { TidemarkError } from '@tidemark/base';
import type { StructType } from '@tidemark/columnar';
import { isStateful, type OutputMode } from '../analysis/check-streaming.ts';
import { type Attribute, columnOf, type Expression } from '../expression.ts';
import { type LimitPlan, type Plan, type SortPlan, type WatermarkPlan } from '../logical-plan.ts';
import { planAggregation } from './aggregate-operator.ts';
import { planDeduplication } from './deduplicate-operator.ts';
import { planJoin } from './join-step.ts';
import type { AggregateOperator, DeduplicateOperator, Feed, PhysicalPlan, Stage, Step } from './physical-plan.ts';

export interface PlanSettings {
  readonly mode: OutputMode;
  readonly partitions: number;
  /** If false, each row is repeated for each of its windows, even where panes would do. */
  readonly usesPanes?: boolean;
}

/** Cuts an optimised plan into stages. Stateful operators are numbered from the top, as in Spark. */
export function planStages(root: Plan, { mode, partitions, usesPanes = true }: PlanSettings): PhysicalPlan {
  const scans: PhysicalPlan['scans'][number][] = [];
  const stages: Stage[] = [];
  const watermarks: PhysicalPlan['watermarks'][number][] = [];
  const tables: Plan[] = [];
  let statefulCount = 0;
  const operatorIdOf = (plan: Plan): number => (isStateful(plan, mode) ? statefulCount++ : -1);

  const then = (input: Plan, step: Step): Feed[] =>
    feedsOf(input).map((feed) => ({ ...feed, steps: [...feed.steps, step] }));
  const computing = (input: Plan, expressions: readonly Expression[], output: readonly Attribute[] = []): Feed[] =>
    then(input, { kind: 'project', expressions, output });
  const addStage = (stage: Stage, columns: readonly Attribute[]): Feed[] => [
    { from: 'stage', index: stages.push(stage) - 1, columns, steps: [] },
  ];

  /** Only the first step on a row's way that drops late rows can find any. */
  function keyedStage(
    operator: AggregateOperator | DeduplicateOperator,
    inputRow: Expression | undefined,
    input: Plan,
    expressions: readonly Expression[],
  ): Pick<Stage, 'feeds' | 'operator'> {
    const firstStage = stages.length;
    const feeds = feedsOf(input);
    const drops = operator.kind === 'aggregate' ? operator.dropsLateRows : operator.hasEventTime;
    const followsOne = (feed: Feed): boolean =>
      feed.from === 'stage' && stages.slice(firstStage).some((stage) => 'lateFields' in stage.operator);
    const row = drops && !feeds.every(followsOne) ? inputRow : undefined;
    const step: Step = { kind: 'project', expressions: row ? [...expressions, row] : expressions, output: [] };
    return {
      feeds: feeds.map((feed) => ({ ...feed, steps: [...feed.steps, step] })),
      operator: row ? { ...operator, lateFields: (row.type as StructType).fields } : operator,
    };
  }

  function watermark({ inputs: [input], rule, eventTime, output }: WatermarkPlan): Feed[] {
    const [index, firstScan] = [watermarks.push({ ...rule, scans: [] }) - 1, scans.length];
    const feeds = then(input, { kind: 'watermark', watermark: index, rule, eventTime, output });
    watermarks[index] = { ...rule, scans: [...scans.keys()].slice(firstScan) };
    if (!rule.perPartition || feeds.every(({ from }) => from === 'scan')) return feeds;
    throw new TidemarkError(
      'UNSUPPORTED_STREAMING_OPERATION',
      'With perPartition, the watermark must know the partition of each row. Call withWatermark before any aggregation, de-duplication or limit.',
    );
  }

  function gather(plan: SortPlan | LimitPlan): Feed[] {
    const last = plan.kind === 'limit' && plan.inputs[0].kind === 'sort' ? plan.inputs[0] : plan;
    const operatorId = operatorIdOf(plan);
    const state =
      operatorId < 0 ? undefined : { operatorId, signature: { kind: 'limit', keys: [], aggregates: [] }, columns: [] };
    const orders = last.kind === 'sort' ? last.orders : [];
    const feeds = computing(last.inputs[0], [...plan.output.map(columnOf), ...orders.map((order) => order.expression)]);
    const sortKeys = orders.map(({ expression, descending, nullsFirst }) => ({
      type: expression.type,
      descending,
      nullsFirst,
    }));
    return addStage(
      {
        feeds,
        operator: { kind: 'gather', orders: sortKeys, limit: plan.kind === 'limit' ? plan.count : Infinity, state },
        partitions: 1,
      },
      plan.output,
    );
  }

  function feedsOf(plan: Plan): Feed[] {
    const { output } = plan;
    const [input] = plan.inputs;
    switch (plan.kind) {
      case 'scan':
        return [
          {
            from: 'scan',
            index: scans.push({ relation: plan.relation, wanted: plan.wanted }) - 1,
            columns: output,
            steps: [],
          },
        ];
      case 'project':
        return computing(
          input,
          plan.items.map((item) => item.expression),
          output,
        );
      case 'filter':
        return then(input, { kind: 'filter', condition: plan.condition, output });
      case 'watermark':
        return watermark(plan);
      case 'generate':
        return then(input, { kind: 'generate', generated: plan.generated, output });
      case 'union':
        return plan.inputs.flatMap((branch) => computing(branch, branch.output.map(columnOf), output));
      case 'sort':
      case 'limit':
        return gather(plan);
      case 'join': {
        const { step, table } = planJoin(plan, tables.length);
        tables.push(table);
        return then(input, { ...step, output });
      }
      case 'deduplicate': {
        const { operator, inputExpressions } = planDeduplication(plan, operatorIdOf(plan));
        return addStage({ ...keyedStage(operator, plan.inputRow, input, inputExpressions), partitions }, output);
      }
      case 'aggregate': {
        const planned = planAggregation(plan, mode, operatorIdOf(plan), usesPanes);
        const stage = keyedStage(planned.operator, plan.inputRow, planned.input, planned.inputExpressions);
        return addStage({ ...stage, partitions: plan.keys.length > 0 ? partitions : 1 }, planned.output);
      }
    }
  }

  addStage({ feeds: computing(root, root.output.map(columnOf)), operator: { kind: 'output' }, partitions: 0 }, []);
  return Object.freeze({
    scans,
    tables,
    stages,
    watermarks,
    output: root.output.map(({ name, type }) => ({ name, type })),
  });
}
