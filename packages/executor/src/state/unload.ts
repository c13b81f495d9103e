import { withScratch } from '@tidemark/columnar';
import type { Operator } from '@tidemark/planner';
import type { StoredVersion } from '@tidemark/state-store';
import { Aggregation } from '../aggregation/aggregation.ts';
import { Outbox } from '../exchange.ts';
import type { Addressed, Origin } from '../protocol.ts';
import type { UserFunctions } from '../user-functions.ts';
import { storedGroups } from './stored-groups.ts';

/** A partition's committed state, some groups at a time, laid out for this operator and addressed to its partitions. */
export function* unloaded(
  stored: StoredVersion,
  operator: Operator,
  partitions: number,
  origins: readonly (Origin | null)[],
  userFunctions: UserFunctions,
): Generator<Addressed[], undefined> {
  if (operator.kind === 'gather') {
    for (const value of stored.read()) yield [{ partition: 0, parcel: new Uint8Array(value) }];
    return;
  }
  const aggregation = operator.kind === 'aggregate' ? new Aggregation(operator, userFunctions) : undefined;
  const outbox = new Outbox(partitions, aggregation?.wordsOutsideHash ?? 0);
  for (const [table, groups] of storedGroups(stored, operator, origins, userFunctions)) {
    yield withScratch(() => {
      const { batch, ...label } = table.export(groups);
      outbox.add(
        aggregation?.withAdded(
          batch,
          origins.map((origin) => origin === null),
        ) ?? batch,
      );
      return outbox.seal(() => label);
    });
  }
}
