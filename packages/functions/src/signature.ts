export interface Parameter {
  readonly name: string;
  /** Whether a JavaScript string passed for it is a literal. Otherwise it names a column. */
  readonly takesLiteral: boolean;
  readonly isLambda: boolean;
  readonly optional: boolean;
  readonly rest: boolean;
  readonly fallback?: string | number | boolean;
}

export interface Signature {
  readonly name: string;
  readonly parameters: readonly Parameter[];
}

/**
 * Reads a signature such as `split(str, 'pattern', 'limit' = -1)`. Quotes mark a parameter that takes a literal, `?` an
 * optional one, `=` its default as JSON, `...` any number, and `->` a lambda.
 */
export function parseSignature(text: string): Signature {
  const open = text.indexOf('(');
  const parts = text.slice(open).matchAll(/(\.\.\.|->)?('?)(\w+)\2(?:(\?)| = ("[^"]*"|[\w.-]+))?/g);
  const parameters = Array.from(parts, ([, prefix, quote, name, optional, fallback]) => ({
    name,
    takesLiteral: quote !== '',
    isLambda: prefix === '->',
    optional: Boolean(optional ?? fallback) || prefix === '...',
    rest: prefix === '...',
    fallback: fallback === undefined ? undefined : (JSON.parse(fallback) as Parameter['fallback']),
  }));
  return { name: text.slice(0, open), parameters };
}
