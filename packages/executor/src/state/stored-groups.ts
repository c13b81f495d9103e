// Reads a partition's committed state, under aggregates that may differ from those that it was written with.
import type { AggregateOperator, DeduplicateOperator } from '@tidemark/planner';
import type { StoredVersion } from '@tidemark/state-store';
import { Aggregation } from '../aggregation/aggregation.ts';
import { deduplication } from '../deduplicate/seen-keys.ts';
import { Content, type Opened } from '../exchange.ts';
import type { Origin } from '../protocol.ts';
import type { UserFunctions } from '../user-functions.ts';
import { groupsPerParcel, type KeyedTable, partsOf } from './keyed-table.ts';
import { storedTables } from './stored-tables.ts';

/** Some of a table's groups at a time. The table has those of the operator's aggregates that have an origin. */
export function* storedGroups(
  stored: StoredVersion,
  operator: AggregateOperator | DeduplicateOperator,
  origins: readonly (Origin | null)[],
  userFunctions: UserFunctions,
): Generator<[KeyedTable, Int32Array]> {
  const tables =
    operator.kind === 'deduplicate'
      ? storedTables(stored, deduplication(operator), (parcel) => parcel)
      : aggregateTables(stored, operator, origins, userFunctions);
  for (const table of tables)
    for (const groups of partsOf(table.living(), groupsPerParcel(table))) yield [table, groups];
}

function aggregateTables(
  stored: StoredVersion,
  operator: AggregateOperator,
  origins: readonly (Origin | null)[],
  userFunctions: UserFunctions,
): Generator<KeyedTable> {
  const aggregates = origins.flatMap((origin, i) =>
    origin ? [{ ...operator.aggregates[i], inputs: origin.inputs }] : [],
  );
  const aggregation = new Aggregation({ ...operator, aggregates }, userFunctions);
  const width = aggregation.identityWidth;
  const adapt = (parcel: Opened): Opened => {
    if (parcel.content === Content.ROWS || parcel.content === Content.END) return parcel;
    const { length, columns } = parcel.batch;
    const states = origins.flatMap((origin) => (origin ? [columns[width + origin.position]] : []));
    return { ...parcel, batch: { length, columns: [...columns.slice(0, width), ...states] } };
  };
  return storedTables(stored, aggregation, adapt);
}
