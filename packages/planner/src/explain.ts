// Prints a plan with Spark's operator names and tree, without its expression ids.
import { typeText } from '@tidemark/columnar';
import { isSessionKey, isStateful, type OutputMode } from './analysis/check-streaming.ts';
import { isWindow } from './analysis/generators.ts';
import { bindAggregate } from './bind.ts';
import type { Attribute, Expression, Named } from './expression.ts';
import { expressionText } from './expression-text.ts';
import {
  type AggregatePlan,
  type GeneratePlan,
  isStreaming,
  nodesOf,
  type Plan,
  type SortOrder,
} from './logical-plan.ts';
import { windowGridOf, windowsPerRow } from '@tidemark/functions';

/** The values of a query's last batch. */
export interface RunValues {
  readonly stateDirectory: string;
  readonly runId: string;
  readonly batchId: number;
  readonly mode: OutputMode;
  readonly lateMs: number;
  readonly evictMs: number;
  readonly hadInput: boolean;
  readonly writer: string;
}

const JOIN_NAMES = { inner: 'Inner', left: 'LeftOuter', semi: 'LeftSemi', anti: 'LeftAnti', single: 'LeftSingle' };

interface Tree {
  readonly label: string;
  readonly children: readonly Tree[];
}

interface Setting {
  readonly partitions: number;
  readonly run: RunValues | undefined;
  readonly stateful: readonly Plan[];
}

export function explain(plan: Plan, partitions: number, run?: RunValues): string {
  const tree = treeOf(plan, {
    partitions,
    run,
    stateful: nodesOf(plan).filter((node) => isStateful(node, run?.mode ?? 'append')),
  });
  const root = run
    ? chain([`WriteToDataSourceV2 MicroBatchWrite[epoch: ${run.batchId}, writer: ${run.writer}]`], tree)
    : tree;
  return `== Physical Plan ==\n${linesOf(root).join('\n')}\n`;
}

function linesOf({ label, children }: Tree): string[] {
  const below = children.flatMap((child, i) => {
    const [first, rest] = i === children.length - 1 ? ['+- ', '   '] : [':- ', ':  '];
    return linesOf(child).map((line, at) => (at === 0 ? first : rest) + line);
  });
  return [label.replace(/\p{Cc}/gu, ' '), ...below];
}

const chain = (labels: readonly string[], leaf: Tree): Tree =>
  labels.reduceRight((child, label) => ({ label, children: [child] }), leaf);
const nameOf = ({ name, watermarkDelayMs }: Attribute): string =>
  watermarkDelayMs === undefined ? name : `${name}-T${watermarkDelayMs}ms`;
const text = (expression: Expression): string => expressionText(expression, nameOf);
const list = (parts: readonly string[]): string => `[${parts.join(', ')}]`;

function itemText({ attribute, expression }: Named): string {
  return expression.kind === 'column' && expression.attribute.name === attribute.name
    ? text(expression)
    : `${text(expression)} AS ${nameOf(attribute)}`;
}

function orderText({ expression, descending, nullsFirst }: SortOrder): string {
  return `${text(expression)} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

function treeOf(plan: Plan, setting: Setting): Tree {
  // As in Spark, steps that had no row to work on are not shown.
  if (
    setting.run?.hadInput === false &&
    isStreaming(plan) &&
    nodesOf(plan).every(({ kind }) => ['project', 'filter', 'scan'].includes(kind))
  ) {
    return { label: `LocalTableScan <empty>, ${list(plan.output.map(nameOf))}`, children: [] };
  }
  const children = plan.inputs.map((input) => treeOf(input, setting));
  const over = (...labels: string[]): Tree => chain(labels, children[0]);
  switch (plan.kind) {
    case 'scan': {
      const { description, streaming, findings } = plan.relation;
      const kind = !streaming ? 'Scan' : setting.run ? 'MicroBatchScan' : 'StreamingRelation';
      return {
        label: `${kind} ${description}, ${list(plan.output.map(nameOf))}`,
        children: findings === undefined ? [] : [{ label: `Inferred ${findings}`, children }],
      };
    }
    case 'project': {
      const items = list(plan.items.map(itemText));
      return items === list(plan.inputs[0].output.map(nameOf)) ? over() : over(`Project ${items}`);
    }
    case 'filter':
      return over(`Filter ${text(plan.condition)}`);
    case 'watermark':
      return over(`EventTimeWatermark ${plan.eventTime.name}: ${typeText(plan.eventTime.type)}, ${plan.delayText}`);
    case 'generate':
      return over(...generateLabels(plan));
    case 'aggregate':
      return over(...aggregateLabels(plan, setting));
    case 'sort':
      return over(`Sort ${list(plan.orders.map(orderText))}, true, 0`, 'Exchange SinglePartition, ENSURE_REQUIREMENTS');
    case 'limit':
      return over(`${setting.stateful.includes(plan) ? 'Streaming' : ''}GlobalLimit ${plan.count}`);
    case 'deduplicate': {
      const keys = plan.keys.map(nameOf);
      const name = isStreaming(plan)
        ? `StreamingDeduplicate${plan.withinWatermark ? 'WithinWatermark' : ''}`
        : 'Deduplicate';
      return over(
        `${name} ${list(keys)}`,
        `Exchange hashpartitioning(${[...keys, setting.partitions].join(', ')}), ENSURE_REQUIREMENTS`,
      );
    }
    case 'join':
      return {
        label: `BroadcastHashJoin ${list(plan.conditions.map(text))}, ${JOIN_NAMES[plan.type]}, BuildRight`,
        children: [children[0], chain(['BroadcastExchange'], children[1])],
      };
    case 'union':
      return { label: 'Union', children };
  }
}

function generateLabels({ generated, output }: GeneratePlan): string[] {
  const { name, args } = generated.expression;
  if (!isWindow(generated.expression)) return [`Generate ${text(generated.expression)}`];
  const slides = name === 'window' && windowsPerRow(windowGridOf(args.slice(1).map((arg) => text(arg)))) > 1;
  const others = output.filter(({ id }) => id !== generated.attribute.id).map(nameOf);
  return [
    `${slides ? 'Expand' : 'Project'} ${list([itemText(generated), ...others])}`,
    `Filter isnotnull(${text(args[0])})`,
  ];
}

function aggregateLabels(plan: AggregatePlan, { partitions, run, stateful }: Setting): string[] {
  const keyNames = (keys: readonly Named[]): string[] => keys.map((key) => nameOf(key.attribute));
  const session = plan.keys.find(isSessionKey);
  const keys = list(keyNames(plan.keys));
  const spreadBy = keyNames(plan.keys.filter((key) => key !== session));
  const functions = (prefix: string): string =>
    list(plan.aggregates.map(({ expression }) => prefix + text(expression)));
  const operator = plan.aggregates.some(
    ({ expression }) => expression.udf !== undefined || bindAggregate(expression).holdsValues,
  )
    ? 'ObjectHashAggregate'
    : 'HashAggregate';
  const aggregate = (prefix: string): string => `${operator}(keys=${keys}, functions=${functions(prefix)})`;
  const reason = isStreaming(plan) && spreadBy.length > 0 ? 'REQUIRED_BY_STATEFUL_OPERATOR' : 'ENSURE_REQUIREMENTS';
  const exchange = `Exchange ${spreadBy.length > 0 ? `hashpartitioning(${[...spreadBy, partitions].join(', ')})` : 'SinglePartition'}, ${reason}`;
  const merging = session ? `MergingSessions ${keys}, ${functions('merge_')}` : aggregate('merge_');
  if (!isStreaming(plan)) return [aggregate(''), ...(session ? [merging] : []), exchange, aggregate('partial_')];

  const info = [
    `checkpoint = ${run?.stateDirectory ?? '<unknown>'}`,
    `runId = ${run?.runId ?? '<unknown>'}`,
    `opId = ${stateful.indexOf(plan)}`,
    `ver = ${run?.batchId ?? 0}`,
    `numPartitions = ${spreadBy.length > 0 ? partitions : 1}`,
  ];
  const store = (name: string): string =>
    `${session ? 'SessionWindow' : ''}${name} ${list(spreadBy)}, state info [ ${info.join(', ')}]`;
  const values = run ? `, ${run.mode[0].toUpperCase()}${run.mode.slice(1)}, ${run.lateMs}, ${run.evictMs}` : '';
  return [
    aggregate(''),
    store('StateStoreSave') + values,
    merging,
    store('StateStoreRestore'),
    ...(session ? [] : [merging]),
    exchange,
    aggregate('partial_'),
  ];
}
