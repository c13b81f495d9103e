// The list of a SELECT, with GROUP BY, HAVING and ORDER BY, which can all use the list's aliases.
import { TidemarkError } from '@tidemark/base';
import { sameName } from '@tidemark/columnar';
import { aggregation } from '../analysis/aggregation.ts';
import { Generators } from '../analysis/generators.ts';
import { type Item, named, resolveItems } from '../analysis/name-items.ts';
import { asSortOrder, selectItems, sort } from '../analysis/operations.ts';
import { type Context, findColumn, type Scope, scopeOf } from '../analysis/scope.ts';
import { conditionOf } from '../analysis/typing.ts';
import { type Attribute, columnOf, columnsIn, hasAggregate, inline, type Named, passThrough } from '../expression.ts';
import { filterOf, type Plan, projectOf } from '../logical-plan.ts';
import type { Syntax } from '../syntax.ts';
import type { Select } from './statements.ts';

export function planSelect(input: Plan, select: Select, orderBy: readonly Syntax[], context: Context): Plan {
  const generators = new Generators(input);
  const lifted = (item: Item): Item => ({ ...item, expression: generators.lift(item.expression) });
  const inputScope = scopeOf(input.output, context);
  const written = Array.isArray(select.groupBy) ? (select.groupBy as Syntax[]) : [];
  const refersToList = (key: Syntax): boolean =>
    positionOf(key) !== undefined || (key.kind === 'name' && !findColumn(key.parts, inputScope));
  // These come first, so that the list can call the window of a key `window`.
  const ownKeys = new Map(
    written.filter((key) => !refersToList(key)).map((key) => [key, resolveItems([key], inputScope).map(lifted)]),
  );
  const windows = generators.lifted.map(({ attribute }) => attribute);
  const columns = [
    ...input.output.filter(({ name }) => !windows.some((window) => sameName(window.name, name))),
    ...windows,
  ];

  const items: Item[] = [];
  const aliases: Named[] = [];
  const resolved = (syntax: Syntax, layers: Scope['layers']): Item[] =>
    resolveItems([syntax], { ...context, layers, aggregateLayers: [input.output, attributesOf(aliases)] }).map(
      (item) => ({ ...item, expression: inline(item.expression, aliases) }),
    );
  for (const syntax of select.items) {
    const added = resolved(syntax, [columns, attributesOf(aliases)]);
    items.push(...added);
    aliases.push(...added.map(named));
  }
  const fromList = (syntax: Syntax, clause: string): Item => {
    const position = positionOf(syntax);
    return position === undefined
      ? resolved(syntax, [attributesOf(aliases), columns])[0]
      : itemAt(items, position, clause);
  };

  const keys = (
    select.groupBy === 'all'
      ? items.filter(isImpliedKey)
      : written.flatMap((key) => ownKeys.get(key) ?? [fromList(key, 'GROUP')])
  ).map(lifted);
  const orders = select.distinct ? [] : orderBy.map(asSortOrder);
  const helpers = [
    ...orders.map(({ child }) => fromList(child, 'ORDER').expression),
    ...(select.having
      ? [conditionOf(resolved(select.having, [attributesOf(aliases), columns])[0].expression, context.dialect)]
      : []),
  ].map((expression, i) => ({ expression, name: i < orders.length ? `order #${i + 1}` : 'having #1' }));
  const all = [...items, ...helpers];
  let plan = select.groupBy || select.having ? aggregation(generators, keys, all) : selectItems(input, all);

  const { output } = plan;
  if (select.having) plan = filterOf(plan, columnOf(output[output.length - 1]));
  if (orders.length > 0)
    plan = sort(
      plan,
      orders.map((order, i) => ({ ...order, child: { kind: 'name', parts: [helpers[i].name] } })),
      context,
    );
  if (helpers.length > 0) plan = projectOf(plan, output.slice(0, items.length).map(passThrough));
  return select.distinct ? sortOutput(distinctRows(plan), orderBy, context) : plan;
}

/** As in Spark, DISTINCT is an aggregation by every column. */
export function distinctRows(plan: Plan): Plan {
  const items = plan.output.map((column) => ({ expression: columnOf(column), name: column.name }));
  return aggregation(new Generators(plan), items, items);
}

export function sortOutput(plan: Plan, orderBy: readonly Syntax[], context: Context): Plan {
  if (orderBy.length === 0) return plan;
  const byName = orderBy.map(asSortOrder).map((order): Syntax => {
    const position = positionOf(order.child);
    return position === undefined
      ? order
      : { ...order, child: { kind: 'name', parts: [itemAt(plan.output, position, 'ORDER').name] } };
  });
  return sort(plan, byName, context);
}

const attributesOf = (items: readonly Named[]): Attribute[] => items.map(({ attribute }) => attribute);

const isImpliedKey = ({ expression }: Item): boolean => !hasAggregate(expression) && columnsIn(expression).length > 0;

function positionOf(syntax: Syntax): number | undefined {
  return syntax.kind === 'literal' && syntax.type.kind === 'int' ? Number(syntax.value) : undefined;
}

function itemAt<T>(items: readonly T[], position: number, clause: string): T {
  if (position >= 1 && position <= items.length) return items[position - 1];
  throw new TidemarkError(
    `${clause}_BY_POS_OUT_OF_RANGE`,
    `${clause} BY ${position} names no column of the SELECT. Use a position from 1 to ${items.length}.`,
  );
}
