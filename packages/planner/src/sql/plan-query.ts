// From a query's text to the same operations that DataFrame calls use.
import { TidemarkError } from '@tidemark/base';
import { sameName } from '@tidemark/columnar';
import { Generators } from '../analysis/generators.ts';
import { join, joinTypeOf } from '../analysis/join.ts';
import { named, resolveItems } from '../analysis/name-items.ts';
import * as operations from '../analysis/operations.ts';
import { columnName, resolve } from '../analysis/resolve.ts';
import { type Context, scopeOf } from '../analysis/scope.ts';
import { union } from '../analysis/union.ts';
import type { WatermarkOptions } from '../analysis/watermark-options.ts';
import { passThrough } from '../expression.ts';
import { type Plan, projectOf } from '../logical-plan.ts';
import { call, type Syntax } from '../syntax.ts';
import { distinctRows, planSelect, sortOutput } from './plan-select.ts';
import { planWhere } from './plan-where.ts';
import type { Definition, From, LateralView, NamedSource, Query, QueryBody, RelationClause } from './statements.ts';

/** What a query can read. */
export interface Catalog extends Context {
  /** `isLookup` is set where the source is joined to something else, and so cannot be a stream. */
  find(source: NamedSource, isLookup: boolean): Plan;
  /** For the watermarks that do not say otherwise. */
  readonly watermarkOptions?: WatermarkOptions;
  /** One row with no columns. */
  oneRow(): Plan;
}

export function planQuery({ definitions, body, orderBy, limit }: Query, outer: Catalog): Plan {
  const catalog = definitions.reduce(withDefinition, outer);
  const plan = planBody(body, orderBy, catalog);
  if (limit === null) return plan;
  const count = resolve(limit, scopeOf([], catalog));
  return operations.limit(
    plan,
    count.kind === 'literal' && /int$/.test(count.type.kind) ? Number(count.value ?? NaN) : NaN,
  );
}

function withDefinition(catalog: Catalog, { name, columns, query }: Definition): Catalog {
  const find: Catalog['find'] = (source, isLookup) => {
    if (source.kind !== 'name' || !sameName(source.name, name)) return catalog.find(source, isLookup);
    const plan = planQuery(query, isLookup ? forLookup(catalog) : catalog);
    return columns ? operations.rename(plan, columns) : plan;
  };
  return { ...catalog, find };
}

export function forLookup(catalog: Catalog): Catalog {
  return { ...catalog, find: (source) => catalog.find(source, true) };
}

function planBody(body: QueryBody, orderBy: readonly Syntax[], catalog: Catalog): Plan {
  switch (body.kind) {
    case 'select': {
      const input = body.from ? planFrom(body.from, catalog) : catalog.oneRow();
      return planSelect(body.where ? planWhere(input, body.where, catalog) : input, body, orderBy, catalog);
    }
    case 'query':
      return sortOutput(planQuery(body.query, catalog), orderBy, catalog);
    case 'union': {
      const all = union(planBody(body.left, [], catalog), planBody(body.right, [], catalog), catalog);
      return sortOutput(body.distinct ? distinctRows(all) : all, orderBy, catalog);
    }
    case 'values': {
      const structs = body.rows.map((row) =>
        call('struct', ...row.map((child, i): Syntax => ({ kind: 'alias', child, name: `col${i + 1}` }))),
      );
      return sortOutput(
        operations.select(catalog.oneRow(), [call('inline', call('array', ...structs))], catalog),
        orderBy,
        catalog,
      );
    }
  }
}

export function planFrom(from: From, catalog: Catalog): Plan {
  if (from.kind === 'relation') return planRelation(from, catalog);
  if (from.kind === 'lateral') return planLateralView(planFrom(from.left, catalog), from, catalog);
  const type = joinTypeOf(from.type);
  const [left, right] = type === 'right' ? [forLookup(catalog), catalog] : [catalog, forLookup(catalog)];
  return join(
    planFrom(from.left, left),
    planFrom(from.right, right),
    { type, on: from.on ?? undefined, keepsBothKeys: true },
    catalog,
  );
}

function planRelation({ source, watermark, alias, columns }: RelationClause, catalog: Catalog): Plan {
  let plan =
    source.kind === 'name' || source.kind === 'path' ? catalog.find(source, false) : planBody(source, [], catalog);
  if (columns) plan = operations.rename(plan, columns);
  if (watermark) {
    const { time, delay, options } = watermark;
    if (time.kind !== 'name' && time.kind !== 'alias')
      throw new TidemarkError(
        'REQUIRES_EXPLICIT_NAME_IN_WATERMARK_CLAUSE',
        'An event time that is computed needs a name. Write WATERMARK expression AS name DELAY OF ...',
      );
    const name = columnName(time, scopeOf(plan.output, catalog));
    if (time.kind === 'alias') plan = operations.withColumn(plan, name, time, catalog);
    plan = operations.withWatermark(
      plan,
      time.kind === 'name' ? time : { kind: 'name', parts: [name] },
      delay,
      [...Object.entries(catalog.watermarkOptions ?? {}), ...options],
      catalog,
    );
  }
  return operations.withNewIds(plan, { qualifier: alias ?? (source.kind === 'name' ? source.name : undefined) });
}

function planLateralView(input: Plan, { generator, alias, columns }: LateralView, context: Context): Plan {
  const written: Syntax = columns
    ? { kind: 'alias', child: generator, name: columns[0], more: columns.slice(1) }
    : generator;
  const generators = new Generators(input);
  const added = resolveItems([written], scopeOf(input.output, context)).map(({ name, expression }) => {
    const item = named({ name, expression: generators.lift(expression) });
    return { ...item, attribute: { ...item.attribute, qualifier: alias ?? undefined } };
  });
  return projectOf(generators.plan, [...input.output.map(passThrough), ...added]);
}
