// JSON and CSV of a stated shape, on the same decoders as files. The planner has made the schema's text a null of that type.
import { didYouMean, quoted, TidemarkError } from '@tidemark/base';
import {
  PLAIN_CSV,
  type BytesVector,
  CsvDecoder,
  type DataType,
  type Decoded,
  type DecoderSettings,
  type Field,
  isNested,
  isNull,
  JsonDecoder,
  jsonEncoder,
  STRING,
  structVector,
  textReader,
  TimeZone,
  type Value,
  valuesOf,
  type Vector,
  vectorOf,
  withNulls,
  newBytes,
  usedNulls,
} from '@tidemark/columnar';
import { type Call, constantOf, mismatch, type Naming, scalar } from '../definition.ts';

const TIME_OPTIONS = ['timestampFormat', 'dateFormat', 'timeZone'];
const SHOWS_INPUT: Naming = { display: ([input], name) => `${name}(${input})` };

const isCorruptColumn = ({ name, type }: Field): boolean => name === '_corrupt_record' && type.kind === 'string';

/** By their names in `known`. */
function optionsOf(call: Call, index: number, known: readonly string[]): Partial<Record<string, string>> {
  if (index < call.args.length && call.types[index].kind !== 'map')
    throw mismatch(call, "options as a map, such as map('timeZone', 'UTC')");
  const entries = index < call.args.length ? ((constantOf(call, index) ?? []) as Value[][]) : [];
  return Object.fromEntries(
    entries.map(([key, value]) => {
      const name = known.find((candidate) => candidate.toLowerCase() === String(key).toLowerCase());
      if (name) return [name, String(value)];
      throw new TidemarkError(
        'INVALID_OPTIONS',
        `\`${call.name}\` has no option ${quoted(String(key))}.${didYouMean(String(key), known)} It has: ${known.join(', ')}.`,
      );
    }),
  );
}

function settingsOf(
  call: Call,
  fields: readonly Field[],
  { timestampFormat, dateFormat, timeZone }: Partial<Record<string, string>>,
): DecoderSettings {
  const stored = fields.filter((field) => !isCorruptColumn(field));
  return {
    fields: stored,
    wanted: stored.map((_, i) => i),
    zone: timeZone ? TimeZone.of(timeZone) : call.zone,
    rewritesJson: true,
    timestampFormat,
    dateFormat,
  };
}

/** Warns of the first malformed value, or under FAILFAST throws. As in Spark, a field `_corrupt_record` takes its text. */
function checked(call: Call, text: BytesVector, { batch, problems }: Decoded, mode = 'PERMISSIVE'): readonly Vector[] {
  const returns = call.types[1];
  const corruptAt = returns.kind === 'struct' ? returns.fields.findIndex(isCorruptColumn) : -1;
  const isSound = newBytes(corruptAt < 0 ? 0 : text.length).map((_, row) => Number(!problems.has(row)));
  const columns = corruptAt < 0 ? batch.columns : batch.columns.toSpliced(corruptAt, 0, withNulls(text, isSound));
  const [row, reason] = [...problems].find(([candidate]) => !isNull(text, candidate)) ?? [];
  if (row === undefined) return columns;
  const problem = `\`${call.name}\` cannot read all of ${quoted(textReader(text)(row))}: ${reason}.`;
  if (mode.toUpperCase() === 'FAILFAST')
    throw new TidemarkError(
      'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
      `${problem} Correct it, or set the option mode to PERMISSIVE.`,
    );
  call.warn({
    code: 'MALFORMED_VALUE',
    cause: new TidemarkError('MALFORMED_RECORD_IN_PARSING', problem),
    message: `${problem} What cannot be read is null. To stop instead, set the option mode to FAILFAST.`,
  });
  return columns;
}

/** As in Spark, text that holds nothing is null, and not malformed. */
function withBlankAsNull(text: BytesVector): BytesVector {
  const { data, starts, ends, length } = text;
  const blank = newBytes(length);
  for (let row = 0; row < length; row++) {
    let at = starts[row];
    while (at < ends[row] && data[at] <= 0x20) at++;
    blank[row] = Number(at === ends[row]);
  }
  return withNulls(text, usedNulls(blank));
}

/** The decoder reads objects, so an array or map becomes the one field of an object. One struct passes for an array of them. */
function wrapped(text: BytesVector, type: DataType): BytesVector {
  const takesStruct = type.kind === 'array' && type.element.kind === 'struct';
  const wrap = (json: Value): Value =>
    json && `{"value":${takesStruct && /^\s*\{/.test(json as string) ? `[${json as string}]` : (json as string)}}`;
  return vectorOf(STRING, valuesOf(text, STRING).map(wrap)) as BytesVector;
}

export const fromJson = scalar(
  "from_json(col, 'schema', options?)",
  'JSON read as a struct, array or map. It takes the options `mode`, `timestampFormat`, `dateFormat` and `timeZone`.',
  (call) => {
    const returns = call.types[1];
    if (!isNested(returns)) throw mismatch(call, "text, and a constant schema such as 'id string, n int'");
    const options = optionsOf(call, 2, ['mode', ...TIME_OPTIONS]);
    const isStruct = returns.kind === 'struct';
    const decoder = new JsonDecoder(
      settingsOf(call, isStruct ? returns.fields : [{ name: 'value', type: returns }], options),
      false,
    );
    const vector = ([given]: readonly Vector[], length: number): Vector => {
      const text = withBlankAsNull(given as BytesVector);
      const columns = checked(call, text, decoder.decodeValues(isStruct ? text : wrapped(text, returns)), options.mode);
      return isStruct ? structVector(length, columns, text.nulls) : columns[0];
    };
    return { takes: [STRING], returns, vector };
  },
  SHOWS_INPUT,
);

export const fromCsv = scalar(
  "from_csv(col, 'schema', options?)",
  "One line of CSV read as a struct. It takes `from_json`'s options, `sep` and `nullValue`.",
  (call) => {
    const returns = call.types[1];
    if (returns.kind !== 'struct' || returns.fields.some(({ type }) => isNested(type)))
      throw mismatch(call, "text, and a constant schema of flat types such as 'id string, n int'");
    const options = optionsOf(call, 2, ['mode', 'sep', 'delimiter', 'nullValue', ...TIME_OPTIONS]);
    const decoder = new CsvDecoder(settingsOf(call, returns.fields, options), {
      ...PLAIN_CSV,
      separator: Buffer.from(options.sep || options.delimiter || ','),
      nullValue: Buffer.from(options.nullValue ?? ''),
    });
    const vector = ([text]: readonly Vector[], length: number): Vector =>
      structVector(
        length,
        checked(call, text as BytesVector, decoder.decodeValues(text as BytesVector), options.mode),
        text.nulls,
      );
    return { takes: [STRING], returns, vector };
  },
  SHOWS_INPUT,
);

export const toJson = scalar(
  'to_json(col, options?)',
  "A struct, array or map as JSON. It takes `from_json`'s options for times, and `ignoreNullFields`.",
  (call) => {
    if (!isNested(call.types[0])) throw mismatch(call, 'a struct, array or map');
    const options = {
      timestampFormat: "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
      ...optionsOf(call, 1, ['ignoreNullFields', ...TIME_OPTIONS]),
    } as Partial<Record<string, string>>;
    const encode = jsonEncoder(
      call.types[0],
      settingsOf(call, [], options),
      options.ignoreNullFields?.toLowerCase() !== 'false',
    );
    return { returns: STRING, row: (value: Value) => encode(value) };
  },
  SHOWS_INPUT,
);
