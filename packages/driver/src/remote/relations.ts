// A logical plan as Spark Connect's relations, one for each node, with expressions as text.
import type { StructType } from '@tidemark/columnar';
import {
  type Attribute,
  type Expression,
  expressionSql,
  isStreaming,
  localOnly,
  nameSql,
  optimize,
  type Plan,
  structSql,
} from '@tidemark/planner';
import { providerOf } from '../engine/relations.ts';
import { Direction, expressionOf, GROUP_BY, JoinType, Nulls, project, type Relation, UNION } from './protocol.ts';
import { relationOf } from './sources.ts';

/** Our columns have ids, and Spark's only names. So each gets a plain name that no other in its relation has. */
class Names {
  private readonly byId: Map<number, string>;
  /** Spark gives these to the windows that it makes. */
  private readonly taken: Set<string>;

  constructor(other?: Names) {
    this.byId = new Map(other?.byId);
    this.taken = new Set(other?.taken ?? ['window', 'session_window']);
  }

  readonly of = ({ id }: Attribute): string => this.byId.get(id) as string;

  sql(expression: Expression): string {
    return expressionSql(expression, this.of);
  }

  fresh(wanted: string): string {
    const stem = wanted
      .toLowerCase()
      .replace(/\W+/g, '_')
      .replace(/^(?![a-z])/, 'c')
      .slice(0, 40);
    let name = stem;
    for (let n = 2; this.taken.has(name); n++) name = `${stem}_${n}`;
    this.taken.add(name);
    return name;
  }

  define(sql: string, column: Attribute): string {
    this.byId.set(column.id, this.fresh(column.name));
    return `${sql} AS ${nameSql(this.of(column))}`;
  }
}

type Translated = readonly [Relation, Names];

/** The relation, and the SQL of each of the plan's columns in it. */
export function translate(plan: Plan): [Relation, string[]] {
  const [relation, names] = relationFor(optimize(plan));
  return [relation, plan.output.map((column) => nameSql(names.of(column)))];
}

function relationFor(plan: Plan): Translated {
  const own = new Names();
  if (plan.kind === 'scan') {
    const [source, columns] = relationOf(providerOf(plan.relation), plan.relation.streaming, plan.wanted);
    return [
      project(
        source,
        plan.output.map((column, i) => own.define(columns[i], column)),
      ),
      own,
    ];
  }
  const inputs = plan.inputs.map(relationFor);
  const [[input, names]] = inputs;
  const defined = (items: readonly { attribute: Attribute; expression: Expression }[]): string[] =>
    items.map(({ attribute, expression }) => own.define(names.sql(expression), attribute));
  switch (plan.kind) {
    case 'project':
      return [project(input, defined(plan.items)), own];
    case 'filter':
      return [{ filter: { input, condition: expressionOf(names.sql(plan.condition)) } }, names];
    case 'watermark': {
      const { delayMs, idleMs, maxSkewMs, perPartition } = plan.rule;
      const beyond =
        idleMs !== undefined
          ? 'idleTimeout'
          : maxSkewMs !== undefined
            ? 'maxFutureSkew'
            : perPartition && 'perPartition';
      if (beyond) throw localOnly(`The watermark's option ${beyond}`);
      return [{ watermark: { input, column: names.of(plan.eventTime), delay: `${delayMs} milliseconds` } }, names];
    }
    case 'generate':
      return generated(inputs[0], plan.generated);
    case 'aggregate': {
      const distinct = isStreaming(plan) && plan.aggregates.find(({ expression }) => expression.distinct);
      if (distinct)
        throw localOnly(
          `On a stream, ${distinct.expression.name}(DISTINCT ...)`,
          'Use approx_count_distinct, or dropDuplicates first.',
        );
      const [keys, aggregates] = [defined(plan.keys).map(expressionOf), defined(plan.aggregates).map(expressionOf)];
      return [{ aggregate: { input, type: GROUP_BY, keys, aggregates } }, own];
    }
    case 'sort': {
      // Spark would take a whole number for a position.
      const orders = plan.orders
        .filter(({ expression }) => expression.kind !== 'literal')
        .map(({ expression, descending, nullsFirst }) => ({
          key: expressionOf(names.sql(expression)),
          direction: descending ? Direction.DESCENDING : Direction.ASCENDING,
          nulls: nullsFirst ? Nulls.FIRST : Nulls.LAST,
        }));
      return orders.length > 0 ? [{ sort: { input, orders, isGlobal: true } }, names] : inputs[0];
    }
    case 'limit':
      return [{ limit: { input, count: Math.min(plan.count, 2 ** 31 - 1) } }, names];
    case 'deduplicate':
      return [
        { deduplicate: { input, columns: plan.keys.map(names.of), withinWatermark: plan.withinWatermark } },
        names,
      ];
    case 'join':
      return joined(plan, inputs[0], inputs[1]);
    case 'union': {
      const [left, right] = inputs.map(([branch, inner], at) => {
        const columns = plan.inputs[at].output.map((column) => nameSql(inner.of(column)));
        return project(branch, at === 0 ? columns.map((sql, i) => own.define(sql, plan.output[i])) : columns);
      });
      return [{ setOperation: { left, right, type: UNION, keepsAll: true } }, own];
    }
  }
}

function generated(
  [input, below]: Translated,
  { expression, attribute }: Extract<Plan, { kind: 'generate' }>['generated'],
): Translated {
  const [names, call] = [new Names(below), below.sql(expression)];
  if (!expression.spreads) return [project(input, ['*', names.define(call, attribute)]), names];
  // Spark gives a column for each field of an item.
  const type = expression.type as StructType;
  const parts = type.fields.map(({ name }) => nameSql(names.fresh(name)));
  const spread = project(input, ['*', `${call} AS (${parts.join(', ')})`]);
  return [project(spread, ['*', names.define(structSql(type, parts), attribute)]), names];
}

function joined(
  { inputs, type, conditions }: Extract<Plan, { kind: 'join' }>,
  [left, below]: Translated,
  [table, inner]: Translated,
): Translated {
  const names = new Names(below);
  const onlyValue = (sql: string): string =>
    `if(count(1) > 1, raise_error('A subquery that is used as a value has more than one row.'), first(${sql}))`;
  const columns = inputs[1].output.map((column) => {
    const sql = nameSql(inner.of(column));
    return names.define(type === 'single' ? onlyValue(sql) : sql, column);
  });
  const right =
    type === 'single'
      ? { aggregate: { input: table, type: GROUP_BY, aggregates: columns.map(expressionOf) } }
      : project(table, columns);
  const condition = expressionOf(conditions.map((each) => names.sql(each)).join(' AND ') || 'true');
  return [{ join: { left, right, condition, type: JoinType[type] } }, names];
}
