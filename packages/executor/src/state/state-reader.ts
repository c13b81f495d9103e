import type { WriteGate } from '@tidemark/base';
import { withScratch } from '@tidemark/columnar';
import type { Reader, Reading } from '@tidemark/connectors';
import { StoredVersion } from '@tidemark/state-store';
import type { StateReaderSettings, StorePlace } from '../protocol.ts';
import { loadUserFunctions, operatorExpressions } from '../user-functions.ts';
import { storedGroups } from './stored-groups.ts';

/** Reads the open groups of a checkpoint as rows. A split is one partition. */
export class StateReader implements Reader<StorePlace> {
  constructor(
    private readonly settings: StateReaderSettings,
    private readonly wanted: readonly number[],
    private readonly gate: WriteGate,
  ) {}

  async read(place: StorePlace, reading: Reading): Promise<void> {
    const { operator, origins, columns: positions } = this.settings;
    const userFunctions = await loadUserFunctions(operatorExpressions(operator));
    const stored = StoredVersion.forReading({ ...place, gate: this.gate }, place.isInUse ?? false);
    try {
      for (const [table, groups] of storedGroups(stored, operator, origins, userFunctions)) {
        withScratch(() => {
          const { length, columns } = table.rowsOf(groups);
          const batch = { length, columns: this.wanted.map((column) => columns[positions[column]]) };
          reading.push(batch, { placeOf: () => `a group in ${place.directory}` });
        });
      }
    } finally {
      await stored.close();
    }
  }
}
