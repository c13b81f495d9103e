// Everything on the page is built here, from nodes and text. No string is ever read as markup.

export type Child = Node | string | null | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string | false>> = {},
  ...children: readonly Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== false) node.setAttribute(name, value);
  node.append(...present(children));
  return node;
}

const present = (children: readonly Child[]): (Node | string)[] => children.flatMap((child) => child || []);

/** Leaves equal content alone, and a focused link focused, so that a refresh disturbs nobody who is reading. */
export function fill(parent: HTMLElement, ...children: readonly Child[]): void {
  const next = parent.cloneNode() as HTMLElement;
  next.append(...present(children));
  if (next.isEqualNode(parent)) return;
  const focused = parent.contains(document.activeElement) && document.activeElement?.getAttribute('href');
  parent.replaceChildren(...next.childNodes);
  [...parent.querySelectorAll('a')].find((link) => link.getAttribute('href') === focused)?.focus();
}

export function card(title: string, ...children: readonly Child[]): HTMLElement {
  return element('section', { class: 'card' }, element('h2', {}, title), ...children);
}

/** The keyboard can scroll it. */
export const scroller = (label: string): HTMLElement =>
  element('div', { class: 'scroller', tabindex: '0', role: 'region', 'aria-label': label });

export const quiet = (text: string): HTMLElement => element('p', { class: 'quiet' }, text);

export function notice(
  kind: 'error' | 'warning' | 'hint',
  { code, message }: { code?: string; message: string },
): HTMLElement {
  return element('p', { class: `notice ${kind}` }, code && kind !== 'hint' && element('code', {}, code), message);
}

export function table(
  headings: readonly string[],
  rows: readonly (readonly Child[])[],
  isNumeric: (column: number) => boolean,
): HTMLElement {
  const rowOf = (tag: 'th' | 'td', cells: readonly Child[]): HTMLElement =>
    element('tr', {}, ...cells.map((cell, i) => element(tag, { class: isNumeric(i) && 'number' }, cell)));
  return element(
    'table',
    {},
    element('thead', {}, rowOf('th', headings)),
    element('tbody', {}, ...rows.map((cells) => rowOf('td', cells))),
  );
}
