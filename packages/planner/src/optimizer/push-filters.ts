// Moves each condition as near to the source as Spark does. That is more than speed: rows that are removed below a
// watermark do not advance it, and rows that are removed below an aggregation are not in its state.
import { isSessionKey } from '../analysis/check-streaming.ts';
import { callExpression } from '../analysis/typing.ts';
import { columnOf, columnsIn, conjunctsOf, type Expression, hasColumn, inline, readsOnly } from '../expression.ts';
import { changed, filterOf, type JoinPlan, mapInputs, nodesOf, type Plan } from '../logical-plan.ts';

export function pushFilters(plan: Plan): Plan {
  if (plan.kind === 'join') return withEarlyRejects(mapInputs(plan, pushFilters));
  if (plan.kind !== 'filter') return mapInputs(plan, pushFilters);
  return push(pushFilters(plan.inputs[0]), plan.condition);
}

/** A row with a null key finds no match, so where such rows go, Spark takes them out before the watermark sees them. */
function withEarlyRejects(plan: JoinPlan): Plan {
  const [left, right] = plan.inputs;
  if ((plan.type !== 'inner' && plan.type !== 'semi') || !matters(left)) return plan;
  const tests = plan.conditions.flatMap((condition) => {
    if (readsOnly(condition, left.output)) return [condition];
    if (condition.kind !== 'scalar' || !/^(=|<=?|>=?)$/.test(condition.name)) return [];
    const keys = condition.args.filter((arg) => arg.kind === 'column' && readsOnly(arg, left.output));
    return keys.map((key) => callExpression('isnotnull', [key], condition.dialect));
  });
  return changed(plan, { inputs: [tests.reduce(push, left), right] });
}

function push(plan: Plan, condition: Expression): Plan {
  return conjunctsOf(condition).reduce((below, part) => pushedBelow(below, part) ?? filterOf(below, part), plan);
}

/** The plan with the condition somewhere inside it, or undefined if the condition must stay on top. */
function pushedBelow(plan: Plan, condition: Expression): Plan | undefined {
  const read = columnsIn(condition);
  const through = (below: Expression): Plan => mapInputs(plan, (input) => push(input, below));
  switch (plan.kind) {
    case 'filter': {
      // Next to each other, conditions keep their order: an earlier one may guard a later one against bad values.
      const input = pushedBelow(plan.inputs[0], condition);
      return input && matters(plan) ? changed(plan, { inputs: [input] }) : undefined;
    }
    case 'project': {
      const computesAgain = plan.items.some(
        ({ attribute, expression }) => hasColumn(read, attribute) && expression.kind !== 'column',
      );
      return computesAgain && !matters(plan) ? undefined : through(inline(condition, plan.items));
    }
    case 'watermark':
      return hasColumn(read, plan.eventTime) ? undefined : through(condition);
    case 'generate':
      return hasColumn(read, plan.generated.attribute) ? undefined : through(condition);
    case 'aggregate': {
      const fixedKeys = plan.keys.filter((key) => !isSessionKey(key)).map((key) => key.attribute);
      return readsOnly(condition, fixedKeys) ? through(inline(condition, plan.keys)) : undefined;
    }
    case 'union':
      return mapInputs(plan, (input) =>
        push(
          input,
          inline(
            condition,
            plan.output.map((attribute, i) => ({ attribute, expression: columnOf(input.output[i]) })),
          ),
        ),
      );
    case 'join': {
      const [left, right] = plan.inputs;
      if (readsOnly(condition, left.output)) return changed(plan, { inputs: [push(left, condition), right] });
      return plan.type === 'inner'
        ? withEarlyRejects(changed(plan, { conditions: [...plan.conditions, condition] }))
        : undefined;
    }
    case 'sort':
      return through(condition);
    default:
      return undefined;
  }
}

/** Whether moving a condition below this plan can change a result. */
function matters(plan: Plan): boolean {
  return nodesOf(plan).some((node) => node.kind === 'watermark' || node.kind === 'aggregate');
}
