import { TidemarkError } from '@tidemark/base';
import { bufferOf, type RecordDecoder, toScratch, withScratch } from '@tidemark/columnar';
import { findBadEncoding } from '../formats/deliver.ts';
import { utf8MarkLength } from '../formats/encoding.ts';
import { LineCounter } from '../formats/line-counter.ts';
import { decoderFor, type TextFormat } from '../formats/text-format.ts';

/** JSON text whose records all fit their stream. */
export interface Checked {
  readonly bytes: Uint8Array;
  readonly rows: number;
}

export class MalformedBody extends TidemarkError {
  constructor(
    readonly line: number,
    problem: string,
  ) {
    super(
      'MALFORMED_RECORD_IN_PARSING',
      `Line ${line} is malformed: ${problem}. No row was added. Correct it, and post the body again.`,
    );
  }
}

const SPACE = 0x20;

/** Takes JSON lines or an array of objects, whole or not at all. It is stricter than a file, since the sender can still mend it. */
export function bodyChecker(format: TextFormat): (body: Uint8Array) => Checked {
  const decoder = decoderFor(format, [...format.fields.keys()]);
  return (body) => checked(body, decoder);
}

function checked(body: Uint8Array, decoder: RecordDecoder): Checked {
  const bytes = body.subarray(utf8MarkLength(bufferOf(body)));
  return withScratch(() => {
    const text = bufferOf(toScratch(bytes));
    const cursor = { data: text, at: 0, stop: text.length, final: true };
    const isArray = text.find((byte) => byte > SPACE) === '['.charCodeAt(0);
    let [rows, end] = [0, 0];
    const refuse = (position: number, problem: string): never => {
      throw new MalformedBody(1 + new LineCounter().linesBefore(position, (from) => text.subarray(from)), problem);
    };
    // The decoder steps over whatever punctuation lies between records.
    const expectUpTo = (next: number, marks: string): void => {
      let found = 0;
      for (let at = end; at < next; at++)
        if (text[at] > SPACE && text[at] !== marks.charCodeAt(found++))
          refuse(at, 'it is neither JSON lines nor an array of objects');
      if (found < marks.length) refuse(next, `the array lacks a '${marks[found]}'`);
    };
    for (let before = -1; before < cursor.at && cursor.at < cursor.stop;) {
      before = cursor.at;
      withScratch(() => {
        const decoded = decoder.decode(cursor);
        const { records, problems } = decoded;
        findBadEncoding(decoded);
        for (let row = 0; row < records.length; row++, rows++) {
          const start = records.starts[row];
          expectUpTo(start, !isArray ? '' : rows === 0 ? '[' : ',');
          if (problems.has(row)) refuse(start, problems.get(row) as string);
          end = records.ends[row];
        }
      });
    }
    expectUpTo(text.length, !isArray ? '' : rows === 0 ? '[]' : ']');
    return { bytes, rows };
  });
}
