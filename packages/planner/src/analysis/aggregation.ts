import { TidemarkError } from '@tidemark/base';
import { isOrderable, typeText } from '@tidemark/columnar';
import {
  type AggregateExpression,
  columnOf,
  type Expression,
  hasAggregate,
  type Named,
  newAttribute,
  rewrite,
} from '../expression.ts';
import { expressionText, sameExpression } from '../expression-text.ts';
import { aggregateOf, type Plan, projectOf } from '../logical-plan.ts';
import type { Syntax } from '../syntax.ts';
import { Generators } from './generators.ts';
import { type Item, named, resolveItems } from './name-items.ts';
import { type Context, scopeOf } from './scope.ts';

/** As `groupBy(...keys).agg(...results)`: the output is the keys, then the results. */
export function groupBy(plan: Plan, keys: readonly Syntax[], results: readonly Syntax[], context: Context): Plan {
  const generators = new Generators(plan);
  const keyItems = resolveItems(keys, scopeOf(plan.output, context)).map((item) => ({
    ...item,
    expression: generators.lift(item.expression),
  }));
  const scope = {
    ...scopeOf(plan.output, context),
    layers: [plan.output, generators.lifted.map((item) => item.attribute)],
  };
  return aggregation(generators, keyItems, [...keyItems, ...resolveItems(results, scope)]);
}

export function aggregation(generators: Generators, keyItems: readonly Item[], results: readonly Item[]): Plan {
  keyItems.forEach(checkKey);
  const distinctKeys = keyItems.filter(
    (key, i) => keyItems.findIndex((other) => sameExpression(other.expression, key.expression)) === i,
  );
  // Once merged, a session is a window like any other.
  const keys = distinctKeys.map((key) => ({
    expression: key.expression,
    attribute: newAttribute({ ...named(key).attribute, isSession: false }),
  }));
  const aggregates: Named<AggregateExpression>[] = [];
  const items = results.map(({ expression, name }) =>
    named({ name, expression: overGroups(generators.lift(expression), name, keys, aggregates) }),
  );
  return projectOf(aggregateOf(generators.plan, keys, aggregates), items);
}

function checkKey({ expression }: Item): void {
  if (hasAggregate(expression)) {
    throw new TidemarkError(
      'GROUP_BY_AGGREGATE',
      `${expressionText(expression)} holds an aggregate, so it cannot be a grouping key. Move it to agg().`,
    );
  }
  if (!isOrderable(expression.type)) {
    throw new TidemarkError(
      'GROUP_EXPRESSION_TYPE_IS_NOT_ORDERABLE',
      `A grouping key cannot be of type ${typeText(expression.type)}. Group by values taken from the map.`,
    );
  }
}

/** The expression in terms of an aggregation's output. Aggregates that `aggregates` lacks are added to it. */
export function overGroups(
  expression: Expression,
  name: string,
  keys: readonly Named[],
  aggregates: Named<AggregateExpression>[],
): Expression {
  return rewrite(expression, (part) => {
    const known = [...keys, ...aggregates].find((item) => sameExpression(item.expression, part));
    if (known) return columnOf(known.attribute);
    if (part.kind === 'column') {
      const remedy = `Add it to the grouping keys, or take first(${part.attribute.name}).`;
      throw new TidemarkError(
        keys.length > 0 ? 'MISSING_AGGREGATION' : 'MISSING_GROUP_BY',
        `\`${part.attribute.name}\` is neither grouped by nor inside an aggregate. ${remedy}`,
      );
    }
    if (part.kind !== 'aggregate') return undefined;
    const attribute = newAttribute({ name: part === expression ? name : expressionText(part), type: part.type });
    aggregates.push({ expression: part, attribute });
    return columnOf(attribute);
  });
}
