import { distance } from 'fastest-levenshtein';

/** A sentence that offers the known name nearest to a mistyped one. It starts with a space, or is empty. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const away = (candidate: string): number => distance(name.toLowerCase(), candidate.toLowerCase());
  const [nearest] = [...known].sort((a, b) => away(a) - away(b));
  return nearest === undefined ? '' : ` Did you mean \`${nearest}\`?`;
}
