import { columnOf, inline, readsOnly } from '../expression.ts';
import { changed, filterOf, type FilterPlan, mapInputs, type Plan } from '../logical-plan.ts';

/** Moves conditions on a window back above its aggregation, which can then work on panes. The output is the same. */
export function liftWindowFilters(original: Plan): Plan {
  const plan = mapInputs(original, liftWindowFilters);
  if (plan.kind !== 'aggregate') return plan;
  const filters: FilterPlan[] = [];
  let [input] = plan.inputs;
  for (; input.kind === 'filter'; [input] = input.inputs) filters.unshift(input);
  const keys = plan.keys.flatMap(({ attribute, expression }) =>
    expression.kind === 'column' ? [{ attribute: expression.attribute, expression: columnOf(attribute) }] : [],
  );
  const readsKeys = ({ condition }: FilterPlan): boolean =>
    readsOnly(
      condition,
      keys.map(({ attribute }) => attribute),
    );
  if (input.kind !== 'generate' || input.generated.expression.name !== 'window' || !filters.every(readsKeys))
    return plan;
  return filters.reduce<Plan>(
    (below, { condition }) => filterOf(below, inline(condition, keys)),
    changed(plan, { inputs: [input] }),
  );
}
