// A logical plan is a tree of frozen, resolved nodes. Each DataFrame holds one.
import type { Field } from '@tidemark/columnar';
import type { WatermarkRule } from './analysis/watermark-options.ts';
import type { AggregateExpression, Attribute, CallExpression, Expression, Named } from './expression.ts';

/** Something to read. The planner knows its shape only; its options, and so its secrets, stay with the driver. */
export interface Relation {
  readonly description: string;
  readonly streaming: boolean;
  readonly fields: readonly Field[];
  /** What was inferred from a sample, in words. */
  readonly findings?: string;
}

export interface SortOrder {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly inputs: readonly Plan[];
  readonly output: readonly Attribute[];
}

interface KeepsRows {
  /** Where late rows are wanted: all of the input's columns, as a struct. */
  readonly inputRow?: Expression;
}

export interface ScanPlan extends Node<'scan'> {
  readonly relation: Relation;
  /** For each output column, its position in the relation. */
  readonly wanted: readonly number[];
}

export interface ProjectPlan extends Node<'project'> {
  readonly items: readonly Named[];
}

export interface FilterPlan extends Node<'filter'> {
  readonly condition: Expression;
}

export interface WatermarkPlan extends Node<'watermark'> {
  readonly eventTime: Attribute;
  readonly rule: WatermarkRule;
  readonly delayText: string;
}

/** Repeats each row for each item that a generator gives, such as each window that holds it. */
export interface GeneratePlan extends Node<'generate'> {
  readonly generated: Named<CallExpression>;
}

/** Its output is its keys, then its aggregates. A projection above it computes whatever is made of those. */
export interface AggregatePlan extends Node<'aggregate'>, KeepsRows {
  readonly keys: readonly Named[];
  readonly aggregates: readonly Named<AggregateExpression>[];
}

export interface SortPlan extends Node<'sort'> {
  readonly orders: readonly SortOrder[];
}

export interface LimitPlan extends Node<'limit'> {
  readonly count: number;
}

export interface DeduplicatePlan extends Node<'deduplicate'>, KeepsRows {
  readonly keys: readonly Attribute[];
  /** Whether a key is forgotten once the watermark has passed its first row by the delay. */
  readonly withinWatermark: boolean;
}

/** `single` is a left join that may find only one row, for a subquery used as a value. */
export type JoinType = 'inner' | 'left' | 'semi' | 'anti' | 'single';

/** Its second input is no stream, and is held whole in memory. */
export interface JoinPlan extends Node<'join'> {
  readonly type: JoinType;
  /** Pairs must meet all of them. */
  readonly conditions: readonly Expression[];
}

export type Plan =
  | DeduplicatePlan
  | JoinPlan
  | ScanPlan
  | ProjectPlan
  | FilterPlan
  | WatermarkPlan
  | GeneratePlan
  | AggregatePlan
  | SortPlan
  | LimitPlan
  | Node<'union'>;

export function projectOf(input: Plan, items: readonly Named[]): ProjectPlan {
  return Object.freeze({ kind: 'project', inputs: [input], items, output: items.map((item) => item.attribute) });
}

export function filterOf(input: Plan, condition: Expression): FilterPlan {
  return Object.freeze({ kind: 'filter', inputs: [input], condition, output: input.output });
}

export function aggregateOf(
  input: Plan,
  keys: AggregatePlan['keys'],
  aggregates: AggregatePlan['aggregates'],
  inputRow?: Expression,
): AggregatePlan {
  const output = [...keys, ...aggregates].map((item) => item.attribute);
  return Object.freeze({ kind: 'aggregate', inputs: [input], keys, aggregates, inputRow, output });
}

export function changed<P extends Plan>(plan: P, changes: Partial<P>): P {
  return Object.freeze<P>({ ...plan, ...changes });
}

export function mapInputs<P extends Plan>(plan: P, map: (input: Plan) => Plan): P {
  return Object.freeze<P>({ ...plan, inputs: plan.inputs.map(map) });
}

/** Every node, each before its inputs. */
export function nodesOf(plan: Plan): Plan[] {
  const nodes: Plan[] = [];
  const visit = (node: Plan): void => void (nodes.push(node), node.inputs.forEach(visit));
  visit(plan);
  return nodes;
}

export function isStreaming(plan: Plan): boolean {
  return plan.kind === 'scan' ? plan.relation.streaming : plan.inputs.some(isStreaming);
}
