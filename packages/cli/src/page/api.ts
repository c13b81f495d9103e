/** An answer that is an error, as against no answer at all. */
export class Refusal extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

/** A number whose digits a double would change. */
export class Digits {
  constructor(readonly text: string) {}

  toJSON(): string {
    return this.text;
  }
}

const keepDigits = (_: string, value: unknown, context?: { source?: string }): unknown =>
  typeof value === 'number' && context?.source && context.source !== String(value) ? new Digits(context.source) : value;

export async function call<T>(path: string, init?: RequestInit): Promise<T> {
  // The origin leaves out any credentials in the page's own URL, which fetch would refuse.
  const response = await fetch(new URL(`api/${path}`, location.origin + location.pathname), init);
  const body: unknown = JSON.parse(await response.text(), keepDigits);
  if (response.ok) return body as T;
  const { error } = body as { error: { code: string; message: string } };
  throw new Refusal(error.code, error.message);
}

export const queryPath = (name: string): string => `queries/${encodeURIComponent(name)}`;
