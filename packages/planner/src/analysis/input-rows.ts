import { structOf } from '@tidemark/columnar';
import { columnOf, type Expression } from '../expression.ts';
import { changed, isStreaming, mapInputs, type Plan } from '../logical-plan.ts';
import { isWindow } from './generators.ts';

/** Makes each stateful step keep its input rows whole, so that the late ones can be handed over. It comes before optimisation. */
export function keepingInputRows(original: Plan): Plan {
  const plan = mapInputs(original, keepingInputRows);
  if ((plan.kind !== 'aggregate' && plan.kind !== 'deduplicate') || !isStreaming(plan)) return plan;
  const [input] = plan.inputs;
  const written = input.kind === 'generate' && isWindow(input.generated.expression) ? input.inputs[0] : input;
  const columns = written.output.filter((column) => !column.isHidden);
  const inputRow: Expression = {
    kind: 'scalar',
    name: 'struct',
    type: structOf(columns.map(({ name, type }) => ({ name, type }))),
    args: columns.map(columnOf),
    dialect: { ansi: true, timeZone: 'UTC' },
  };
  return changed(plan, { inputRow });
}
