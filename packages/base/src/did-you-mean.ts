import { loadPackage } from './load-package.ts';

export function editDistance(a: string, b: string): number {
  return loadPackage<typeof import('fastest-levenshtein')>('fastest-levenshtein').distance(a, b);
}

/** A sentence that offers the known name nearest to a mistyped one. It starts with a space, or is empty. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const away = (candidate: string): number => editDistance(name.toLowerCase(), candidate.toLowerCase());
  const [nearest] = [...known].sort((a, b) => away(a) - away(b));
  return nearest === undefined ? '' : ` Did you mean \`${nearest}\`?`;
}
