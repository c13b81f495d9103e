// The page: an overview, or after a # the name of a query. It asks the API again every second.
import type { QuerySummary } from '../monitor/views.ts';
import { call, Refusal } from './api.ts';
import { fill, notice } from './dom.ts';
import { Overview } from './overview.ts';
import { queryLinks } from './query-list.ts';
import { QueryView } from './query-view.ts';

const REFRESH_MS = 1000;

const [links, connection, content] = ['queries', 'connection', 'view'].map(
  (id) => document.getElementById(id) as HTMLElement,
);
/** It is kept, with any SQL that has been typed into it. */
let overview: Overview | undefined;
let shown: { readonly name: string; readonly view: Overview | QueryView } | undefined;

async function refresh(): Promise<void> {
  try {
    overview ??= new Overview('/api/sql' in (await call<{ paths: object }>('openapi.json')).paths);
    const { queries } = await call<{ queries: QuerySummary[] }>('queries?all=true');
    const name = decodeURIComponent(location.hash.slice(1));
    fill(links, ...queryLinks(queries, name));
    if (shown?.name !== name) {
      if (shown?.view instanceof QueryView) shown.view.destroy();
      shown = { name, view: name === '' ? overview : new QueryView(name) };
      content.replaceChildren(shown.view.node);
      document.title = name === '' ? 'Tidemark' : `${name} · Tidemark`;
    }
    await shown.view.refresh(queries);
    fill(connection);
  } catch (error) {
    fill(
      connection,
      notice(
        'error',
        error instanceof Refusal ? error : { message: 'The server does not answer. What is shown may be out of date.' },
      ),
    );
  }
}

addEventListener('hashchange', () => void refresh());
for (;;) {
  if (!document.hidden || !shown) await refresh();
  await new Promise((resolve) => setTimeout(resolve, REFRESH_MS));
}
