import type { SourceProvider } from '@tidemark/connectors';
import { operations, type Plan, type Relation } from '@tidemark/planner';

/** Plans are plain data. What can actually read a relation, with its options and secrets, is kept here beside them. */
const providers = new WeakMap<Relation, SourceProvider>();

export function scanOf(provider: SourceProvider, streaming: boolean): Plan {
  const relation = Object.freeze({ description: provider.description, fields: provider.fields, streaming });
  providers.set(relation, provider);
  return operations.scan(relation);
}

export function providerOf(relation: Relation): SourceProvider {
  return providers.get(relation) as SourceProvider;
}
