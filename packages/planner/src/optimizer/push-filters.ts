// Moves each condition as near to the source as Spark does. That is more than speed: rows that are removed below a
// watermark do not advance it, and rows that are removed below an aggregation are not in its state.
import { isSessionKey } from '../analysis/check-streaming.ts';
import { columnOf, columnsIn, type Expression, hasColumn, inline } from '../expression.ts';
import { changed, filterOf, mapInputs, nodesOf, type Plan } from '../logical-plan.ts';

export function pushFilters(plan: Plan): Plan {
  if (plan.kind !== 'filter') return mapInputs(plan, pushFilters);
  return conjunctsOf(plan.condition).reduce(push, pushFilters(plan.inputs[0]));
}

function conjunctsOf(condition: Expression): Expression[] {
  return condition.kind === 'scalar' && condition.name === 'and' ? condition.args.flatMap(conjunctsOf) : [condition];
}

function push(plan: Plan, condition: Expression): Plan {
  return pushedBelow(plan, condition) ?? filterOf(plan, condition);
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
      return read.length > 0 && read.every((column) => hasColumn(fixedKeys, column))
        ? through(inline(condition, plan.keys))
        : undefined;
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
