import { windowGridOf } from '@tidemark/functions';
import { isEventTimeKey, isSessionKey, type OutputMode } from '../analysis/check-streaming.ts';
import { type Attribute, columnsIn, type Expression, hasColumn, type Named } from '../expression.ts';
import { sameExpression } from '../expression-text.ts';
import { type AggregatePlan, isStreaming, type Plan } from '../logical-plan.ts';
import type { AggregateOperator, TimeKey } from './physical-plan.ts';
import { stateSignature } from './state-signature.ts';

export interface PlannedAggregation {
  readonly operator: AggregateOperator;
  /** The plan that feeds it, and what to compute from that. */
  readonly input: Plan;
  readonly inputExpressions: readonly Expression[];
  readonly output: readonly Attribute[];
}

export function planAggregation(
  plan: AggregatePlan,
  mode: OutputMode,
  operatorId: number,
  usesPanes: boolean,
): PlannedAggregation {
  const { input, time, timeKey, timeExpression } = timeKeyOf(plan, usesPanes);
  const keys = timeKey ? [timeKey, ...plan.keys.filter((key) => key !== timeKey)] : plan.keys;
  const args: Expression[] = [];
  const positionOf = (arg: Expression): number => {
    const known = args.findIndex((other) => sameExpression(other, arg));
    return known >= 0 ? known : args.push(arg) - 1;
  };
  const aggregates = plan.aggregates.map(({ expression: call }) => ({ call, inputs: inputsOf(call).map(positionOf) }));
  const streaming = isStreaming(plan);
  const hasWatermark = streaming && timeKey !== undefined && isEventTimeKey(timeKey);
  const output = [...keys, ...plan.aggregates].map((item) => item.attribute);
  const columns = plan.output.map(({ id, name, type }) => ({
    name,
    type,
    position: output.findIndex((column) => column.id === id),
  }));
  const operator: AggregateOperator = {
    kind: 'aggregate',
    keyTypes: keys.map((key) => (key === timeKey && timeExpression ? timeExpression : key.expression).type),
    time,
    aggregates,
    mode: streaming ? mode : 'complete',
    evicts: hasWatermark && mode !== 'complete',
    // Spark drops the late rows of sessions in complete mode too.
    dropsLateRows: hasWatermark && (mode !== 'complete' || time.kind === 'session'),
    state: streaming ? { operatorId, signature: stateSignature(plan, keys, time), columns } : undefined,
  };
  const keyExpressions = keys.map((key) => (key === timeKey ? (timeExpression ?? key.expression) : key.expression));
  return {
    operator,
    input,
    inputExpressions: [...keyExpressions, ...args],
    output,
  };
}

/** `count(*)` is `count(1)`, and a column of ones is not worth sending through the exchange. */
function inputsOf({
  name,
  args,
  filtered,
  distinct,
}: AggregatePlan['aggregates'][number]['expression']): readonly Expression[] {
  return args.filter(
    (arg, i) =>
      name !== 'count' ||
      distinct ||
      arg.kind !== 'literal' ||
      arg.value === null ||
      (filtered && i === args.length - 1),
  );
}

function timeKeyOf(
  plan: AggregatePlan,
  usesPanes: boolean,
): { input: Plan; time: TimeKey; timeKey?: Named; timeExpression?: Expression } {
  const [input] = plan.inputs;
  const session = plan.keys.find(isSessionKey);
  if (session) return { input, time: { kind: 'session' }, timeKey: session };
  const eventTime = plan.keys.find(isEventTimeKey);
  if (usesPanes && input.kind === 'generate' && input.generated.expression.name === 'window') {
    // Where the window is just a key, rows need not be repeated for each window: the operator works on panes.
    const { attribute, expression: window } = input.generated;
    const readers = [...plan.keys, ...plan.aggregates].filter((item) =>
      hasColumn(columnsIn(item.expression), attribute),
    );
    if (readers.length === 1 && readers[0].expression.kind === 'column' && (eventTime ?? readers[0]) === readers[0]) {
      const grid = windowGridOf(window.args.slice(1).map((arg) => (arg.kind === 'literal' ? arg.value : undefined)));
      return {
        input: input.inputs[0],
        time: { kind: 'window', grid },
        timeKey: readers[0],
        timeExpression: window.args[0],
      };
    }
  }
  return { input, time: { kind: eventTime ? 'plain' : 'none' }, timeKey: eventTime };
}
