import type { QuerySummary, StreamSummary } from '../monitor/views.ts';
import { call } from './api.ts';
import { card, element, fill, notice, quiet, scroller, table } from './dom.ts';
import { bytes, whole } from './format.ts';
import { queryTable } from './query-list.ts';
import { sqlBox } from './sql-box.ts';

export class Overview {
  readonly node: HTMLElement;
  private readonly failures = element('div');
  private readonly queries = scroller('Queries');
  private readonly streams = scroller('Streams');

  /** Only `tidemark serve` has streams, and takes SQL. */
  constructor(private readonly isService: boolean) {
    const own = isService ? [card('Streams', this.streams), sqlBox()] : [];
    this.node = element(
      'div',
      { class: 'stack' },
      element('header', {}, element('h1', {}, 'Overview')),
      this.failures,
      card('Queries', this.queries),
      ...own,
    );
  }

  async refresh(queries: readonly QuerySummary[]): Promise<void> {
    fill(this.queries, queryTable(queries));
    fill(
      this.failures,
      ...queries.map(({ name, error }) => error && notice('error', { code: name, message: error.message })),
    );
    if (!this.isService) return;
    const { streams } = await call<{ streams: StreamSummary[] }>('streams');
    const rows = streams.map((stream) => [
      stream.name,
      stream.columns,
      stream.queries.join(', '),
      whole(stream.rows),
      bytes(stream.backlogBytes),
    ]);
    fill(
      this.streams,
      rows.length > 0
        ? table(['Name', 'Columns', 'Read by', 'Rows posted', 'Backlog'], rows, (i) => i > 2)
        : quiet('No stream takes posts yet.'),
    );
  }
}
