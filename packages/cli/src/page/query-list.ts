import type { QuerySummary } from '../monitor/views.ts';
import { element, quiet, table } from './dom.ts';
import { compact, watermark, whole } from './format.ts';

const linkTo = (name: string): string => `#${encodeURIComponent(name)}`;

export const badge = ({ state }: QuerySummary): HTMLElement => element('span', { class: `badge ${state}` }, state);

export function queryLinks(queries: readonly QuerySummary[], shown: string): HTMLElement[] {
  const link = (name: string, ...children: (Node | string)[]): HTMLElement =>
    element('a', { href: linkTo(name), 'aria-current': name === shown && 'page' }, ...children);
  return [
    link('', 'Overview'),
    ...queries.map(({ name, state }) =>
      link(
        name,
        element('span', { class: `dot ${state}`, role: 'img', 'aria-label': state }),
        element('span', {}, name),
      ),
    ),
  ];
}

export function queryTable(queries: readonly QuerySummary[]): HTMLElement {
  if (queries.length === 0) return quiet('There is no query yet.');
  const rows = queries.map((query) => [
    element('a', { href: linkTo(query.name) }, query.name),
    badge(query),
    compact(query.inputRowsPerSecond),
    ...[query.totals.inputRows, query.totals.outputRows, query.totals.lateRows, query.stateRows].map(whole),
    watermark(query.watermark),
  ]);
  return table(
    ['Name', 'State', 'Rows a second', 'Rows in', 'Rows out', 'Late', 'Open groups', 'Watermark'],
    rows,
    (i) => i > 1,
  );
}
