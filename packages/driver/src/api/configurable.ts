import { didYouMean, quoted, TidemarkError } from '@tidemark/base';
import { type Access, FULL_ACCESS, Options } from '@tidemark/connectors';

export type OptionValue = string | number | boolean | object | null | undefined;

/** What readers and writers share: a format and its options. As in Spark, each call changes the builder and returns it. */
export abstract class Configurable {
  #format: string | undefined;
  readonly #options: [string, unknown][] = [];
  #access = FULL_ACCESS;

  format(name: string): this {
    this.#format = String(name).toLowerCase();
    return this;
  }

  /** The name ignores case. */
  option(name: string, value: OptionValue): this {
    this.#options.push([name, value]);
    return this;
  }

  options(options: Readonly<Record<string, OptionValue>>): this {
    this.#options.push(...Object.entries(options));
    return this;
  }

  /** @internal */
  confinedTo(access: Access): this {
    this.#access = access;
    return this;
  }

  /** @internal */
  protected givenOptions(): Options {
    return new Options(this.#options, this.#access);
  }

  /** @internal */
  protected get hasFormat(): boolean {
    return this.#format !== undefined;
  }

  /** @internal */
  protected givenFormat(known: readonly string[]): string {
    const format = this.#format;
    if (format !== undefined && known.includes(format)) return format;
    const problem =
      format === undefined
        ? 'No format has been chosen.'
        : `There is no format ${quoted(format)} here.${didYouMean(format, known)}`;
    throw new TidemarkError('DATA_SOURCE_NOT_FOUND', `${problem} Call format() with one of: ${known.join(', ')}.`);
  }
}
