import { toScratch, withScratch } from '@tidemark/columnar';
import type { StoredVersion } from '@tidemark/state-store';
import { Content, contentOf, type Opened, openParcel } from '../exchange.ts';
import { beat } from '../heartbeat.ts';
import type { KeyedTable, TableKind } from './keyed-table.ts';
import { pagesIn } from './pages.ts';

const TABLE_BYTES = 8 << 20;

/** The parcels of a version, with the pages in place of their list. */
export function* storedParcels(stored: StoredVersion): Generator<{ value: Uint8Array; isPage: boolean }> {
  for (const value of stored.read()) {
    if (contentOf(value) !== Content.PAGES) yield { value, isPage: false };
    else for (const { id } of pagesIn(openParcel(value))) yield { value: stored.page(id), isPage: true };
    beat();
  }
}

/** A version's groups: in one table if it was in memory when it was written, and else in several small ones in turn. */
export function* storedTables(
  stored: StoredVersion,
  kind: TableKind,
  adapt: (parcel: Opened) => Opened,
): Generator<KeyedTable> {
  let table = kind.newState();
  try {
    for (const { value, isPage } of storedParcels(stored)) {
      withScratch(() => table.apply(adapt(openParcel(toScratch(value)))));
      if (!isPage || table.bytes < TABLE_BYTES) continue;
      yield table;
      table.release();
      table = kind.newState();
    }
    yield table;
  } finally {
    table.release();
  }
}
