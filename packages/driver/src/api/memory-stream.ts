import { type Field, TimeZone } from '@tidemark/columnar';
import { blocksOfObjects, MemoryTable } from '@tidemark/connectors';
import { scanOf } from '../engine/relations.ts';
import type { SessionState } from '../session-state.ts';
import { DataFrame } from './data-frame.ts';

/** A stream that the program feeds by hand, for tests and trials. It keeps every row that it has been given. */
export class MemoryStream {
  readonly #session: SessionState;
  readonly #table: MemoryTable;

  /** @internal */
  constructor(session: SessionState, fields: readonly Field[]) {
    this.#session = session;
    this.#table = new MemoryTable('MemoryStream', fields);
  }

  /** Adds all of the rows or, if one does not fit the schema, none. */
  addData(rows: readonly object[]): void {
    this.#table.append(blocksOfObjects(rows, this.#table.fields, TimeZone.of(this.#session.settings.timeZone)));
  }

  toDF(): DataFrame {
    return new DataFrame(this.#session, scanOf(this.#table, true));
  }
}
