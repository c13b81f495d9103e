import type { Field } from '../types.ts';
import type { Value } from '../values.ts';
import { type EncoderSettings, flatText } from './flat-text.ts';

export interface CsvStyle {
  readonly separator: string;
  readonly quote: string;
  readonly quoteAll: boolean;
  readonly nullValue: string;
  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  readonly escapesFormulas: boolean;
}

/** Writes records as RFC 4180 has them, without their line ends. */
export class CsvEncoder {
  private readonly cells: readonly ((value: Value) => string)[];

  constructor(
    private readonly fields: readonly Field[],
    settings: EncoderSettings,
    private readonly style: CsvStyle,
  ) {
    this.cells = fields.map(({ type }) => {
      const text = flatText(type, settings);
      return (value) => this.quoted(type.kind === 'string' ? this.guarded(value as string) : text(value));
    });
  }

  header(): string {
    return this.fields.map((field) => this.quoted(this.guarded(field.name))).join(this.style.separator);
  }

  record(row: readonly Value[]): string {
    const { separator, nullValue, quote } = this.style;
    // A blank line would be skipped by a reader.
    return row.map((value, i) => (value === null ? nullValue : this.cells[i](value))).join(separator) || quote + quote;
  }

  private guarded(text: string): string {
    return this.style.escapesFormulas && /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  }

  private quoted(text: string): string {
    const { quote, separator, quoteAll } = this.style;
    const needsQuotes =
      quoteAll || text.includes(quote) || text.includes(separator[0]) || /^$|^\s|\s$|[\r\n]/.test(text);
    return needsQuotes ? quote + text.split(quote).join(quote + quote) + quote : text;
  }
}
