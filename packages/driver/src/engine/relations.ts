import { describeInference, type SourceProvider } from '@tidemark/connectors';
import { mapInputs, nodesOf, operations, type Plan, type Relation } from '@tidemark/planner';

/** Plans are plain data. What can actually read a relation, with its options and secrets, is kept here beside them. */
const providers = new WeakMap<Relation, SourceProvider>();

export function scanOf(provider: SourceProvider, streaming: boolean): Plan {
  return operations.scan(relationOf(provider, streaming));
}

/** The same plan over what its streams hold now. */
export function asTable(plan: Plan): Plan {
  return plan.kind === 'scan'
    ? { ...plan, relation: relationOf(providerOf(plan.relation), false) }
    : mapInputs(plan, asTable);
}

export function withStreams(plan: Plan, replace: (provider: SourceProvider) => SourceProvider): Plan {
  if (plan.kind !== 'scan') return mapInputs(plan, (input) => withStreams(input, replace));
  return plan.relation.streaming ? { ...plan, relation: relationOf(replace(providerOf(plan.relation)), true) } : plan;
}

export function streamsOf(plan: Plan): SourceProvider[] {
  return nodesOf(plan).flatMap((node) =>
    node.kind === 'scan' && node.relation.streaming ? [providerOf(node.relation)] : [],
  );
}

function relationOf(provider: SourceProvider, streaming: boolean): Relation {
  const { description, fields, inference } = provider;
  const relation = Object.freeze({
    description,
    fields,
    streaming,
    findings: inference && describeInference(inference),
  });
  providers.set(relation, provider);
  return relation;
}

export function providerOf(relation: Relation): SourceProvider {
  return providers.get(relation) as SourceProvider;
}
