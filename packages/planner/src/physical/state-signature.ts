import { createHash } from 'node:crypto';
import { typeText } from '@tidemark/columnar';
import { type Attribute, columnOf, type Expression, hasColumn, type Named } from '../expression.ts';
import { expressionText } from '../expression-text.ts';
import type { AggregatePlan, Plan } from '../logical-plan.ts';
import type { StateSignature, TimeKey } from './physical-plan.ts';

const MAX_TEXT = 400;

/** Each key and aggregate in terms of the source's own columns, so that aliases and steps in between do not matter. */
export function stateSignature(plan: AggregatePlan, keys: readonly Named[], time: TimeKey): StateSignature {
  const describe = ({ expression }: Named): string =>
    `${lineage(expression, plan.inputs[0])}: ${typeText(expression.type)}`;
  const described = keys.map(describe);
  const [input] = plan.inputs;
  if (time.kind === 'window' && input.kind === 'generate') {
    const { length, slide, offset } = time.grid;
    described[0] = `window(${lineage(input.generated.expression.args[0], input)}, length ${length / 1e6} s, slide ${slide / 1e6} s, offset ${offset / 1e6} s)`;
  }
  if (time.kind === 'plain') described[0] += ' under a watermark';
  return { kind: 'aggregation', keys: described, aggregates: plan.aggregates.map(describe) };
}

const origins = new WeakMap<Plan, Map<number, string>>();

/** An expression in terms of the source's own columns. */
export function lineage(expression: Expression, plan: Plan): string {
  const text = expressionText(expression, (column) => {
    const known = origins.get(plan) ?? new Map<number, string>();
    origins.set(plan, known);
    if (!known.has(column.id)) known.set(column.id, originOf(column, plan));
    return known.get(column.id) as string;
  });
  // Steps that each use a column twice would double the text each time.
  return text.length <= MAX_TEXT
    ? text
    : `${text.slice(0, 60)}... (${createHash('sha256').update(text).digest('hex').slice(0, 16)})`;
}

function originOf(column: Attribute, plan: Plan): string {
  const [input] = plan.inputs;
  if (!input) return column.name.toLowerCase();
  if (plan.kind === 'join' && hasColumn(plan.inputs[1].output, column))
    return lineage(columnOf(column), plan.inputs[1]);
  if (plan.kind === 'union')
    return lineage(columnOf(input.output[plan.output.findIndex(({ id }) => id === column.id)]), input);
  const computed: readonly Named[] =
    plan.kind === 'project'
      ? plan.items
      : plan.kind === 'aggregate'
        ? [...plan.keys, ...plan.aggregates]
        : plan.kind === 'generate'
          ? [plan.generated]
          : [];
  return lineage(computed.find((item) => item.attribute.id === column.id)?.expression ?? columnOf(column), input);
}
