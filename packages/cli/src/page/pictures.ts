import type { PlanBox, QueryDetail } from '../monitor/views.ts';
import { element, quiet } from './dom.ts';
import { compact, whole } from './format.ts';

/** Rows flow from left to right, and each arrow has their number. */
export function planPicture({ title, details, inputs }: PlanBox): HTMLElement {
  const feeding = inputs.map((input) =>
    element(
      'div',
      { class: 'flow' },
      planPicture(input),
      element('div', { class: 'arrow' }, input.rows !== null && `${whole(input.rows)} rows`),
    ),
  );
  return element(
    'div',
    { class: 'flow' },
    inputs.length > 0 && element('div', { class: 'inputs' }, ...feeding),
    element('div', { class: 'box' }, element('strong', {}, title), ...details.map((text) => element('span', {}, text))),
  );
}

export function skewPicture({ name, groupsByPartition: groups }: QueryDetail['operators'][number]): HTMLElement {
  const [most, total] = [Math.max(...groups), groups.reduce((a, b) => a + b, 0)];
  const barOf = (count: number, partition: number): HTMLElement =>
    element(
      'div',
      { class: 'share' },
      element('span', {}, String(partition)),
      element('progress', {
        max: String(most || 1),
        value: String(count),
        'aria-label': `Groups in partition ${partition}`,
      }),
      element('span', {}, compact(count)),
    );
  const verdict =
    total > 0 ? `The fullest has ${((most * groups.length) / total).toFixed(2)} times the mean.` : 'It is empty.';
  return element('div', {}, quiet(`Groups of the ${name} step. ${verdict}`), ...groups.map(barOf));
}
