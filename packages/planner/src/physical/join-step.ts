import { sameType } from '@tidemark/columnar';
import { type Expression, newAttribute, passThrough, readsOnly } from '../expression.ts';
import { type JoinPlan, type Plan, projectOf } from '../logical-plan.ts';
import type { JoinStep } from './physical-plan.ts';

/** Conditions that equate one side with the other become the keys of a hash table. */
export function planJoin(
  { inputs: [rows, right], type, conditions }: JoinPlan,
  table: number,
): { step: JoinStep; table: Plan } {
  const keyPairOf = (condition: Expression): readonly Expression[] | undefined =>
    condition.kind === 'scalar' && condition.name === '=' && sameType(condition.args[0].type, condition.args[1].type)
      ? [condition.args, condition.args.toReversed()].find(
          ([own, other]) => readsOnly(own, rows.output) && readsOnly(other, right.output),
        )
      : undefined;
  const pairs = conditions.map(keyPairOf).filter((pair) => pair !== undefined);
  const tableKeys = pairs.map(([, expression]) => ({
    expression,
    attribute: newAttribute({ name: 'key', type: expression.type }),
  }));
  return {
    step: {
      kind: 'join',
      type,
      table,
      keys: pairs.map(([key]) => key),
      columns: right.output,
      conditions: conditions.filter((condition) => !keyPairOf(condition)),
    },
    table: projectOf(right, [...tableKeys, ...right.output.map(passThrough)]),
  };
}
