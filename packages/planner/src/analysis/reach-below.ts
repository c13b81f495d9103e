// As in Spark, a filter or sort may use columns that an earlier step dropped, and aggregates of an earlier grouping.
import { TidemarkError } from '@tidemark/base';
import {
  type Attribute,
  columnsIn,
  type Expression,
  hasAggregate,
  hasColumn,
  partsOf,
  passThrough,
  rewrite,
} from '../expression.ts';
import { expressionText } from '../expression-text.ts';
import { aggregateOf, changed, type Plan, projectOf } from '../logical-plan.ts';
import type { Syntax } from '../syntax.ts';
import { overGroups } from './aggregation.ts';
import { resolve } from './resolve.ts';
import type { Context } from './scope.ts';

const isTransparent = (plan: Plan): boolean =>
  plan.kind === 'project' || plan.kind === 'filter' || plan.kind === 'sort';

/** Resolves `list`, lets `build` put a node that uses it over a plan that offers all it needs, and hides the extra columns again. */
export function withReach(
  plan: Plan,
  list: readonly Syntax[],
  context: Context,
  build: (input: Plan, expressions: Expression[]) => Plan,
): Plan {
  const chain = [plan];
  while (isTransparent(chain[chain.length - 1])) chain.push(chain[chain.length - 1].inputs[0]);
  let base = chain[chain.length - 1];
  const scope = {
    ...context,
    layers: chain.map((node) => node.output),
    aggregateLayers: base.kind === 'aggregate' ? [base.inputs[0].output] : undefined,
  };
  let expressions = list.map((syntax) => resolve(syntax, scope));

  if (base.kind === 'aggregate' && expressions.some(hasAggregate)) {
    const aggregates = [...base.aggregates];
    expressions = expressions.map((expression) =>
      rewrite(expression, (part) =>
        part.kind === 'aggregate' ? overGroups(part, expressionText(part), [], aggregates) : undefined,
      ),
    );
    base = aggregateOf(base.inputs[0], base.keys, aggregates);
  }
  rejectMisplaced(expressions);

  const missing = columnsIn(...expressions).filter((column) => !hasColumn(plan.output, column));
  if (missing.length === 0) return build(plan, expressions);
  const widened = chain.slice(0, -1).reduceRight((input, node) => offering(node, input, missing), base);
  return projectOf(build(widened, expressions), plan.output.map(passThrough));
}

function offering(node: Plan, input: Plan, wanted: readonly Attribute[]): Plan {
  if (node.kind !== 'project') return changed(node, { inputs: [input], output: input.output });
  const extra = input.output.filter((column) => hasColumn(wanted, column) && !hasColumn(node.output, column));
  return projectOf(input, [...node.items, ...extra.map(passThrough)]);
}

export function rejectMisplaced(expressions: readonly Expression[]): void {
  const misplaced = expressions.flatMap(partsOf).find((part) => part.kind === 'aggregate' || part.kind === 'generator');
  if (!misplaced) return;
  throw new TidemarkError(
    'INVALID_WHERE_CONDITION',
    `${expressionText(misplaced)} cannot be used to filter, join or sort here. Compute it in an earlier groupBy or select, and use its alias.`,
  );
}
