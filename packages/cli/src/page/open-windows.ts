import type { QueryDetail } from '../monitor/views.ts';
import { call, queryPath, Refusal } from './api.ts';
import { card, element, fill, notice, quiet, scroller } from './dom.ts';
import { type Row, rowsTable } from './rows-table.ts';

const ROWS = 50;
/** A read goes through the whole state, so a large one is read only on request. */
const MAX_LIVE_GROUPS = 50_000;
const LIVE_MS = 3000;

export class OpenWindows {
  readonly node: HTMLElement;
  private readonly rows = scroller('Open windows');
  private where = '';
  private last = { ms: -Infinity, batches: -1 };
  private reads = 0;

  constructor(private readonly name: string) {
    const input = element('input', {
      type: 'search',
      'aria-label': 'Condition in SQL',
      placeholder: "A condition, such as shop = 'north'",
    });
    const form = element('form', { class: 'inline' }, input, element('button', {}, 'Show'));
    form.addEventListener('submit', (event) => {
      event.preventDefault();
      this.where = input.value;
      void this.read();
    });
    this.node = card('Open windows', form, this.rows);
  }

  update({ stateRows, totals: { batches } }: QueryDetail): void {
    if (stateRows > MAX_LIVE_GROUPS)
      return void (
        this.reads === 0 && fill(this.rows, quiet('The state is large, so it is read only when you press Show.'))
      );
    if (batches === this.last.batches || performance.now() - this.last.ms < LIVE_MS) return;
    this.last = { ms: performance.now(), batches };
    void this.read();
  }

  private async read(): Promise<void> {
    const read = ++this.reads;
    const parameters = new URLSearchParams({ limit: String(ROWS), where: this.where });
    const content = await call<{ rows: Row[]; hasMore: boolean }>(`${queryPath(this.name)}/state?${parameters}`).then(
      ({ rows, hasMore }) => [
        rows.length > 0 ? rowsTable(rows) : quiet('No group is open.'),
        hasMore && quiet(`Only ${ROWS} are shown.`),
      ],
      (error: Error) => [error instanceof Refusal && this.where ? notice('error', error) : quiet(error.message)],
    );
    if (read === this.reads) fill(this.rows, ...content);
  }
}
