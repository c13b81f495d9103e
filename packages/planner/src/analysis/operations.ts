// One function for each DataFrame operation: a resolved plan in, a resolved plan out, and a clear error if it is wrong.
import { didYouMean, quoted, TidemarkError } from '@tidemark/base';
import { isOrderable, MICROS_PER_DAY, sameName, typeText } from '@tidemark/columnar';
import { intervalOf, isWindowType } from '@tidemark/functions';
import { type Attribute, columnOf, hasAggregate, newAttribute, passThrough } from '../expression.ts';
import { filterOf, isStreaming, type Plan, projectOf, type Relation } from '../logical-plan.ts';
import type { SortSyntax, Syntax } from '../syntax.ts';
import { aggregation } from './aggregation.ts';
import { Generators } from './generators.ts';
import { type Item, named, resolveItems } from './name-items.ts';
import { withReach } from './reach-below.ts';
import { resolve } from './resolve.ts';
import { type Context, findColumn, scopeOf } from './scope.ts';
import { conditionOf } from './typing.ts';
import { watermarkRule } from './watermark-options.ts';

const DAYS_PER_MONTH_OF_DELAY = 31;

export function scan(relation: Relation): Plan {
  const output = relation.fields.map(({ name, type }) => newAttribute({ name, type }));
  return Object.freeze({ kind: 'scan', inputs: [], relation, wanted: output.map((_, i) => i), output });
}

export function select(plan: Plan, list: readonly Syntax[], context: Context): Plan {
  return selectItems(plan, resolveItems(list, scopeOf(plan.output, context)));
}

export function selectItems(plan: Plan, items: readonly Item[]): Plan {
  const generators = new Generators(plan);
  if (items.some((item) => hasAggregate(item.expression))) return aggregation(generators, [], items);
  const lifted = items.map(({ expression, name }) => named({ name, expression: generators.lift(expression) }));
  return projectOf(generators.plan, lifted);
}

const itemOf = (column: Attribute, name = column.name): Item => ({ expression: columnOf(column), name });

export function withColumn(plan: Plan, name: string, syntax: Syntax, context: Context): Plan {
  const item = { name, expression: resolve(syntax, scopeOf(plan.output, context)) };
  const items = plan.output.map((column) => (sameName(column.name, name) ? item : itemOf(column)));
  return selectItems(plan, items.includes(item) ? items : [...items, item]);
}

export function rename(plan: Plan, names: readonly string[]): Plan {
  if (names.length === plan.output.length)
    return selectItems(
      plan,
      plan.output.map((column, i) => itemOf(column, names[i])),
    );
  throw new TidemarkError(
    'ASSIGNMENT_ARITY_MISMATCH',
    `The frame has ${plan.output.length} columns, and ${names.length} names were given. Give one for each.`,
  );
}

/** As in Spark, a name that matches no column drops nothing. */
export function drop(plan: Plan, columns: readonly (string | Syntax)[], context: Context): Plan {
  const matches = (column: Attribute, dropped: string | Syntax): boolean => {
    if (typeof dropped === 'string') return sameName(column.name, dropped);
    const [found, rest] =
      (dropped.kind === 'name' ? findColumn(dropped.parts, scopeOf(plan.output, context)) : undefined) ?? [];
    return found?.kind === 'column' && found.attribute.id === column.id && rest?.length === 0;
  };
  return projectOf(
    plan,
    plan.output.filter((column) => !columns.some((dropped) => matches(column, dropped))).map(passThrough),
  );
}

export function alias(plan: Plan, qualifier: string): Plan {
  return withNewIds(plan, { qualifier });
}

/** The same columns, told apart from those of any other use of the plan. */
export function withNewIds(plan: Plan, changes: Partial<Attribute> = {}): Plan {
  return projectOf(
    plan,
    plan.output.map((column) => ({ expression: columnOf(column), attribute: newAttribute({ ...column, ...changes }) })),
  );
}

export function filter(plan: Plan, condition: Syntax, context: Context): Plan {
  return withReach(plan, [condition], context, (input, [expression]) =>
    filterOf(input, conditionOf(expression, context.dialect)),
  );
}

export function asSortOrder(child: Syntax): SortSyntax {
  return child.kind === 'sort' ? child : { kind: 'sort', child, descending: false, nullsFirst: true };
}

export function sort(plan: Plan, list: readonly Syntax[], context: Context): Plan {
  const written = list.map(asSortOrder);
  return withReach(
    plan,
    written.map((order) => order.child),
    context,
    (input, expressions) => {
      const unordered = expressions.find(({ type }) => !isOrderable(type));
      if (unordered)
        throw new TidemarkError(
          'DATATYPE_MISMATCH.INVALID_ORDERING_TYPE',
          `The type ${typeText(unordered.type)} has no order. Sort by values taken from the map.`,
        );
      const orders = written.map(({ descending, nullsFirst }, i) => ({
        expression: expressions[i],
        descending,
        nullsFirst,
      }));
      return Object.freeze({ kind: 'sort', inputs: [input], orders, output: input.output });
    },
  );
}

/** With no names, whole rows are compared. */
export function dropDuplicates(plan: Plan, names: readonly string[] | undefined, withinWatermark: boolean): Plan {
  const keys = (names ?? plan.output.map(({ name }) => name)).flatMap((name) => {
    const matches = plan.output.filter((column) => sameName(column.name, name));
    if (matches.length > 0) return matches;
    const known = plan.output.map((column) => column.name);
    throw new TidemarkError(
      'UNRESOLVED_COLUMN_AMONG_FIELD_NAMES',
      `There is no column \`${name}\` to find duplicates by.${didYouMean(name, known)}`,
    );
  });
  const unordered = keys.find(({ type }) => !isOrderable(type));
  if (unordered)
    throw new TidemarkError(
      'UNSUPPORTED_FEATURE.SET_OPERATION_ON_MAP_TYPE',
      `Rows cannot be compared by \`${unordered.name}\`, which holds a map. Name the other columns.`,
    );
  if (withinWatermark && !plan.output.some((column) => column.watermarkDelayMs !== undefined))
    throw new TidemarkError(
      'UNSUPPORTED_STREAMING_OPERATION',
      'dropDuplicatesWithinWatermark needs a stream with an event time. Call withWatermark first, or use dropDuplicates.',
    );
  return Object.freeze({
    kind: 'deduplicate',
    inputs: [plan],
    keys: [...new Set(keys)],
    withinWatermark,
    output: plan.output,
  });
}

export function limit(plan: Plan, count: number): Plan {
  if (Number.isSafeInteger(count) && count >= 0)
    return Object.freeze({ kind: 'limit', inputs: [plan], count, output: plan.output });
  throw new TidemarkError(
    'INVALID_LIMIT_LIKE_EXPRESSION',
    `A limit must be a whole number from 0 up, and ${quoted(String(count))} is not.`,
  );
}

export function withWatermark(
  plan: Plan,
  column: Syntax,
  delayText: string,
  options: readonly (readonly [string, unknown])[],
  context: Context,
): Plan {
  const { months, micros } = intervalOf(delayText);
  const delayMs = Number((BigInt(months * DAYS_PER_MONTH_OF_DELAY) * MICROS_PER_DAY + micros) / 1000n);
  if (months < 0 || micros < 0n)
    throw new TidemarkError(
      'INVALID_WATERMARK_DELAY',
      `The delay ${quoted(delayText)} is negative. Say how late a row may be, as in '10 seconds'.`,
    );
  const time = resolve(column, scopeOf(plan.output, context));
  if (time.type.kind !== 'timestamp' && !isWindowType(time.type)) {
    const remedy = "Make it one first, with cast('timestamp'), to_timestamp or timestamp_millis.";
    throw new TidemarkError(
      'EVENT_TIME_IS_NOT_ON_TIMESTAMP_TYPE',
      `The event time is of type ${typeText(time.type)}, and must be a timestamp. ${remedy}`,
    );
  }
  if (time.kind !== 'column')
    throw new TidemarkError(
      'EVENT_TIME_MUST_BE_TOP_LEVEL_COLUMN',
      'The event time must be a column of its own. Take it out of its struct with withColumn first.',
    );
  const rule = watermarkRule(delayMs, options);
  if (!isStreaming(plan)) return plan;
  const eventTime = time.attribute;
  const output = plan.output.map((other) => ({
    ...other,
    watermarkDelayMs: other.id === eventTime.id ? delayMs : undefined,
  }));
  return Object.freeze({ kind: 'watermark', inputs: [plan], eventTime, rule, delayText, output });
}
