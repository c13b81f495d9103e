import type { Notice, QuerySummary } from '../monitor/views.ts';
import { call } from './api.ts';
import { card, element, fill, notice, quiet } from './dom.ts';

const EXAMPLE = `CREATE STREAM clicks (page string, at timestamp) USING http;

CREATE SINK views USING memory AS
  SELECT page, window.start, count(*) AS views
  FROM clicks WATERMARK at DELAY OF INTERVAL 10 SECONDS
  GROUP BY page, window(at, '1 minute');`;

export function sqlBox(): HTMLElement {
  const input = element('textarea', {
    'aria-label': 'SQL',
    rows: '8',
    spellcheck: 'false',
    required: '',
    placeholder: EXAMPLE,
  });
  const outcome = element('div', { role: 'status' });
  const form = element(
    'form',
    {},
    input,
    element('div', { class: 'inline' }, element('button', {}, 'Submit'), quiet('Ctrl+Enter')),
    outcome,
  );
  input.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) form.requestSubmit();
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    fill(outcome, quiet('Starting…'));
    call<{ queries: QuerySummary[]; warnings: Notice[] }>('sql', {
      method: 'POST',
      body: JSON.stringify({ sql: input.value }),
    }).then(
      ({ queries, warnings }) => {
        const message = queries.length > 0 ? `Running: ${queries.map(({ name }) => name).join(', ')}.` : 'Created.';
        fill(outcome, notice('hint', { message }), ...warnings.map((warning) => notice('warning', warning)));
      },
      (error: Error) => fill(outcome, notice('error', error)),
    );
  });
  return card('Submit SQL', form);
}
