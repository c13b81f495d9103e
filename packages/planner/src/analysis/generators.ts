import { TidemarkError } from '@tidemark/base';
import { type CallExpression, columnOf, type Expression, hasAggregate, type Named, rewrite } from '../expression.ts';
import { sameExpression } from '../expression-text.ts';
import type { Plan } from '../logical-plan.ts';
import { named } from './name-items.ts';

export const isWindow = ({ name }: CallExpression): boolean =>
  ['window', 'session_window', 'calendar_window'].includes(name);

/** Takes calls such as `window(...)`, which change the number of rows, out of expressions and into a node below them. */
export class Generators {
  readonly lifted: Named<CallExpression>[] = [];

  constructor(public plan: Plan) {}

  lift(expression: Expression): Expression {
    return rewrite(expression, (part) =>
      part.kind === 'generator' ? columnOf(this.columnFor(part).attribute) : undefined,
    );
  }

  private columnFor(written: CallExpression): Named<CallExpression> {
    const expression = { ...written, args: written.args.map((arg) => this.lift(arg)) };
    const known = this.lifted.find((other) => sameExpression(other.expression, expression));
    if (known) return known;
    if (hasAggregate(expression)) {
      throw new TidemarkError(
        'UNSUPPORTED_GENERATOR.NESTED_IN_EXPRESSIONS',
        `\`${expression.name}\` cannot take an aggregate directly. Give the aggregate an alias, and use that in a later step.`,
      );
    }
    if (isWindow(expression) && this.lifted.some((other) => isWindow(other.expression))) {
      throw new TidemarkError(
        'UNSUPPORTED_GENERATOR.MULTI_GENERATOR',
        'One step can have only one window: two would give every pair of them. Use a query for each, or aggregate the small windows again.',
      );
    }
    const { attribute } = named({ expression, name: expression.name });
    const generated = { expression, attribute: { ...attribute, isSession: expression.name === 'session_window' } };
    this.lifted.push(generated);
    this.plan = Object.freeze({
      kind: 'generate',
      inputs: [this.plan],
      generated,
      output: [...this.plan.output, generated.attribute],
    });
    return generated;
  }
}
