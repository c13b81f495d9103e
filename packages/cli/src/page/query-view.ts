import type { QueryDetail } from '../monitor/views.ts';
import { call, queryPath } from './api.ts';
import { card, element, fill, notice, quiet, scroller } from './dom.ts';
import { compact, watermark, whole } from './format.ts';
import { OpenWindows } from './open-windows.ts';
import { planPicture, skewPicture } from './pictures.ts';
import { QueryCharts } from './query-charts.ts';
import { badge } from './query-list.ts';
import { type Row, rowsTable } from './rows-table.ts';

const RESULT_ROWS = 50;

export class QueryView {
  readonly node: HTMLElement;
  private readonly head = element('header');
  private readonly notices = element('div');
  private readonly figures = element('dl', { class: 'figures' });
  private readonly charts = new QueryCharts();
  private readonly plan = scroller('Plan');
  private readonly planText = element('pre', { tabindex: '0' });
  private readonly skew = scroller('Skew by partition');
  private readonly results = scroller('Latest results');
  private readonly windows: OpenWindows;

  constructor(private readonly name: string) {
    this.windows = new OpenWindows(name);
    const asText = element('details', {}, element('summary', {}, 'As text'), this.planText);
    this.node = element(
      'div',
      { class: 'stack' },
      this.head,
      this.notices,
      this.figures,
      element('div', { class: 'charts' }, ...this.charts.nodes),
      element('div', { class: 'wide-narrow' }, card('Plan', this.plan, asText), card('Skew by partition', this.skew)),
      element('div', { class: 'halves' }, card('Latest results', this.results), this.windows.node),
    );
  }

  async refresh(): Promise<void> {
    const [query, { rows }] = await Promise.all([
      call<QueryDetail>(queryPath(this.name)),
      call<{ rows: Row[] }>(`${queryPath(this.name)}/results?limit=${RESULT_ROWS}`),
    ]);
    if (!this.node.isConnected) return;
    const { outputMode, restarts, status, error, totals, operators } = query;
    const facts = [
      outputMode && `${outputMode} mode`,
      query.isActive && status?.message,
      restarts > 0 && `restarts: ${restarts}`,
    ];
    fill(this.head, element('h1', {}, query.name), badge(query), quiet(facts.filter(Boolean).join(' · ')));
    fill(
      this.notices,
      error && notice('error', error),
      ...query.hints.map((hint) => notice('hint', hint)),
      ...query.warnings.map((warning) => notice('warning', warning)),
    );
    const figures = {
      'Rows a second': compact(query.inputRowsPerSecond),
      'Rows in': whole(totals.inputRows),
      'Rows out': whole(totals.outputRows),
      'Late / bad': `${whole(totals.lateRows)} / ${whole(totals.badRecords)}`,
      Watermark: watermark(query.watermark),
    };
    fill(
      this.figures,
      ...Object.entries(figures).map(([label, value]) =>
        element('div', { class: 'card' }, element('dt', {}, label), element('dd', {}, value)),
      ),
    );
    this.charts.show(query.history);
    fill(
      this.plan,
      query.planTree ? planPicture(query.planTree) : quiet('There is a picture once the query runs on this machine.'),
    );
    fill(this.planText, query.plan);
    fill(
      this.skew,
      ...operators.map(skewPicture),
      operators.length === 0 && quiet('No partition has reported any state.'),
    );
    fill(
      this.results,
      rows.length > 0 ? rowsTable(outputMode === 'complete' ? rows : rows.reverse()) : quiet('There is no output yet.'),
    );
    this.windows.update(query);
  }

  destroy(): void {
    this.charts.destroy();
  }
}
