import { type AggregateExpression, columnsIn, depthOf, inline, type Named } from '../expression.ts';
import { aggregateOf, mapInputs, type Plan, projectOf, type ProjectPlan } from '../logical-plan.ts';

const MAX_INLINED_DEPTH = 50;

/** Joins a projection to the one above it wherever nothing would then be computed twice, and renamings to an aggregation. */
export function collapseProjects(original: Plan): Plan {
  const plan = mapInputs(original, collapseProjects);
  const [below] = plan.inputs;
  if (below?.kind !== 'project') return plan;
  const inlined = <N extends Named>(item: N): N => ({ ...item, expression: inline(item.expression, below.items) });
  if (plan.kind === 'project' && !repeatsWork(plan, below) && below.items.every(isShallow))
    return projectOf(below.inputs[0], plan.items.map(inlined));
  if (plan.kind === 'aggregate' && below.items.every((item) => item.expression.kind === 'column')) {
    return aggregateOf(
      below.inputs[0],
      plan.keys.map(inlined),
      plan.aggregates.map<Named<AggregateExpression>>(inlined),
      plan.inputRow && inline(plan.inputRow, below.items),
    );
  }
  return plan;
}

/** Otherwise a long run of steps would become one expression that is too deep. */
const isShallow = ({ expression }: Named): boolean => depthOf(expression) < MAX_INLINED_DEPTH;

function repeatsWork(above: ProjectPlan, below: ProjectPlan): boolean {
  const uses = columnsIn(...above.items.map((item) => item.expression));
  return below.items.some(
    ({ attribute, expression }) =>
      expression.args.length + Number(expression.kind === 'udf') > 0 &&
      uses.filter(({ id }) => id === attribute.id).length > 1,
  );
}
