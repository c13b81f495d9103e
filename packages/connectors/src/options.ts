import { didYouMean, quoted, TidemarkError, type Warning } from '@tidemark/base';
import { parseInterval } from '@tidemark/columnar';
import { type Access, FULL_ACCESS } from './access.ts';

const SIZE_UNITS = ['', 'k', 'm', 'g', 't'];

/** Bytes from text such as `256m`. */
export function parseSize(text: string): number | undefined {
  const match = /^(\d+)\s*([kmgt]?)i?b?$/i.exec(text.trim());
  return match ? Number(match[1]) * 1024 ** SIZE_UNITS.indexOf(match[2].toLowerCase()) : undefined;
}

/** The options of a source or sink. Names ignore case. It notes which were asked for, to point out those that were not. */
export class Options {
  private readonly given = new Map<string, { readonly name: string; readonly value: unknown }>();
  private readonly asked = new Map<string, string>();

  constructor(
    entries: Iterable<readonly [string, unknown]>,
    /** That of whoever wrote them. */
    readonly access: Access = FULL_ACCESS,
  ) {
    for (const [name, value] of entries) this.given.set(name.toLowerCase(), { name, value });
  }

  raw(name: string): unknown {
    this.asked.set(name.toLowerCase(), name);
    return this.given.get(name.toLowerCase())?.value ?? undefined;
  }

  text(name: string): string | undefined {
    return this.parsed(name, 'text', (text) => text);
  }

  flag(name: string): boolean | undefined {
    return this.parsed(name, 'true or false', (text) =>
      /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined,
    );
  }

  integer(name: string, least: number): number | undefined {
    return this.parsed(name, `a whole number from ${least} up`, (text) =>
      /^\d{1,15}$/.test(text) && Number(text) >= least ? Number(text) : undefined,
    );
  }

  size(name: string): number | undefined {
    return this.parsed(name, "a size such as '64m'", (text) => parseSize(text) || undefined);
  }

  durationMs(name: string): number | undefined {
    return this.parsed(name, "a duration such as '10 seconds'", (text) => {
      const interval = parseInterval(text);
      return interval && interval.months === 0 && interval.micros >= 0n ? Number(interval.micros / 1000n) : undefined;
    });
  }

  choice<T extends string>(name: string, choices: readonly T[]): T | undefined {
    return this.parsed(name, `one of ${choices.join(', ')}`, (text) =>
      choices.find((choice) => choice.toLowerCase() === text.toLowerCase()),
    );
  }

  parsed<T>(name: string, expected: string, parse: (text: string) => T | undefined): T | undefined {
    const raw = this.raw(name);
    if (raw === undefined) return undefined;
    const text = typeof raw === 'object' ? JSON.stringify(raw) : String(raw);
    const value = parse(text);
    if (value !== undefined) return value;
    throw new TidemarkError('INVALID_OPTION_VALUE', `The option ${name} is ${quoted(text)}, and must be ${expected}.`);
  }

  /** All that have a value, as text. They count as asked for. */
  entries(): [name: string, value: string][] {
    return Array.from(this.given.values(), ({ name }) => [name, this.text(name)]).filter(
      (entry): entry is [string, string] => entry[1] !== undefined,
    );
  }

  /** For the options that nothing has asked for. */
  warnings(owner: string): Warning[] {
    return [...this.given]
      .filter(([key]) => !this.asked.has(key))
      .map(([, { name }]) => ({
        code: 'UNKNOWN_OPTION',
        message: `The ${owner} has no option ${quoted(name)}, so it is ignored.${didYouMean(name, this.asked.values())}`,
      }));
  }
}
