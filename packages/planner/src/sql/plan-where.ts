// WHERE, in which each subquery becomes a join.
import { TidemarkError } from '@tidemark/base';
import { joinOf } from '../analysis/join.ts';
import { resolveItems } from '../analysis/name-items.ts';
import { rename, withNewIds } from '../analysis/operations.ts';
import { rejectMisplaced } from '../analysis/reach-below.ts';
import { resolve } from '../analysis/resolve.ts';
import { conditionOf } from '../analysis/typing.ts';
import { type Expression, hasAggregate, passThrough } from '../expression.ts';
import { filterOf, type Plan, projectOf } from '../logical-plan.ts';
import { call, type Syntax } from '../syntax.ts';
import { negated, truth } from './builders.ts';
import { type Catalog, forLookup, planFrom, planQuery } from './plan-query.ts';
import type { Query } from './statements.ts';

type Subquery = Extract<Syntax, { kind: 'subquery' }>;

export function planWhere(input: Plan, where: Syntax, catalog: Catalog): Plan {
  const plan = conjunctsOf(where).reduce((below, conjunct) => planConjunct(below, conjunct, catalog), input);
  return plan.output.length === input.output.length ? plan : projectOf(plan, input.output.map(passThrough));
}

function conjunctsOf(syntax: Syntax): Syntax[] {
  return syntax.kind === 'call' && syntax.name === 'and' ? syntax.args.flatMap(conjunctsOf) : [syntax];
}

function planConjunct(input: Plan, conjunct: Syntax, catalog: Catalog): Plan {
  const isNegated = conjunct.kind === 'call' && conjunct.name === 'not';
  const test = isNegated ? conjunct.args[0] : conjunct;
  if (test.kind === 'subquery' && test.form !== 'value') return planMembership(input, test, isNegated, catalog);

  let plan = input;
  const withColumns = (syntax: Syntax): Syntax => {
    if (syntax.kind === 'call') return { ...syntax, args: syntax.args.map(withColumns) };
    if (syntax.kind === 'cast') return { ...syntax, child: withColumns(syntax.child) };
    if (syntax.kind !== 'subquery' || syntax.form !== 'value') return syntax;
    const [table, column] = oneColumn(syntax.query, plan, catalog);
    plan = joinOf(plan, table, 'single', undefined);
    return column;
  };
  const written = withColumns(conjunct);
  return filterOf(plan, conditionIn(written, [plan], catalog));
}

function planMembership(input: Plan, { query, value }: Subquery, isNegated: boolean, catalog: Catalog): Plan {
  const type = isNegated ? 'anti' : 'semi';
  if (value) {
    const [table, column] = oneColumn(query, input, catalog);
    const isEqual = call('=', value, column);
    // NOT IN holds only where the value is known to differ from every row, so a null on either side counts as a match.
    return joinOf(
      input,
      table,
      type,
      conditionIn(isNegated ? negated(call('<=>', isEqual, truth(false)), true) : isEqual, [input, table], catalog),
    );
  }
  const { body, definitions, limit } = query;
  if (
    body.kind === 'select' &&
    body.from &&
    body.where &&
    !body.groupBy &&
    !body.having &&
    !limit &&
    definitions.length === 0
  ) {
    // The subquery's own WHERE becomes the join's condition, which lets it use the outer row.
    const table = planFrom(body.from, forLookup(catalog));
    const items = resolveItems(body.items, { ...catalog, layers: [table.output, input.output] });
    if (!items.some(({ expression }) => hasAggregate(expression)))
      return joinOf(input, table, type, conditionIn(body.where, [table, input], catalog));
  }
  return joinOf(input, withNewIds(planQuery(query, forLookup(catalog))), type, undefined);
}

/** The subquery's plan, and a name for its column that no other column of `outer` has. */
function oneColumn(query: Query, outer: Plan, catalog: Catalog): [Plan, Syntax] {
  const plan = planQuery(query, forLookup(catalog));
  const name = `subquery #${outer.output.length}`;
  if (plan.output.length === 1) return [rename(plan, [name]), { kind: 'name', parts: [name] }];
  throw new TidemarkError(
    'INVALID_SUBQUERY_EXPRESSION',
    `A subquery that is compared with a value gives ${plan.output.length} columns. Select one.`,
  );
}

function conditionIn(syntax: Syntax, plans: readonly Plan[], catalog: Catalog): Expression {
  const condition = resolve(syntax, { ...catalog, layers: plans.map(({ output }) => output) });
  rejectMisplaced([condition]);
  return conditionOf(condition, catalog.dialect);
}
