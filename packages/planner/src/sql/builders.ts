// What the grammar's actions call, so that the grammar holds syntax and nothing else.
import { didYouMean, quoted, TidemarkError } from '@tidemark/base';
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  decimalOf,
  DOUBLE,
  fitsBits,
  FLOAT,
  INT,
  INTEGRAL_BITS,
  INTERVAL_UNITS,
  type IntervalType,
  type IntervalUnit,
  isIntegral,
  magnitude,
  MAX_PRECISION,
  parseDecimal,
  parseIntervalFields,
  rescale,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TINYINT,
  typeText,
  VOID,
} from '@tidemark/columnar';
import { intervalOf } from '@tidemark/functions';
import { call, literal, type Syntax } from '../syntax.ts';

export { call };

const TYPES = new Map<string, DataType>(
  Object.entries({
    boolean: BOOLEAN,
    tinyint: TINYINT,
    byte: TINYINT,
    smallint: SMALLINT,
    short: SMALLINT,
    int: INT,
    integer: INT,
    bigint: BIGINT,
    long: BIGINT,
    float: FLOAT,
    real: FLOAT,
    double: DOUBLE,
    string: STRING,
    varchar: STRING,
    char: STRING,
    binary: BINARY,
    date: DATE,
    timestamp: TIMESTAMP,
    timestamp_ltz: TIMESTAMP,
    void: VOID,
  }),
);
const SUFFIX_TYPES: Readonly<Record<string, DataType>> = { y: TINYINT, s: SMALLINT, l: BIGINT, f: FLOAT, d: DOUBLE };
const ESCAPES: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};

export const nothing = (): Syntax => literal(VOID, null);
export const truth = (value: boolean): Syntax => literal(BOOLEAN, value);
export const text = (value: string): Syntax => literal(STRING, value);
export const negated = (test: Syntax, not: boolean): Syntax => (not ? call('not', test) : test);

export function bytes(hex: string): Syntax {
  return literal(BINARY, new Uint8Array(Buffer.from(hex.length % 2 === 0 ? hex : `0${hex}`, 'hex')));
}

export function unescape(body: string, quote: string): string {
  const escapes = new RegExp(
    `\\\\(?:u([\\da-fA-F]{4})|U(000[\\da-fA-F]{5})|([01][0-7]{2})|([^]))|${quote}${quote}`,
    'g',
  );
  return body.replace(escapes, (_, unit?: string, point?: string, octal?: string, other?: string) => {
    const hex = unit ?? point;
    if (hex ?? octal) return String.fromCodePoint(hex ? Number.parseInt(hex, 16) : Number.parseInt(octal as string, 8));
    return other === undefined ? quote : (ESCAPES[other] ?? other);
  });
}

export function number(digits: string, suffix: string): Syntax {
  const isWhole = /^-?\d+$/.test(digits);
  let type = SUFFIX_TYPES[suffix.toLowerCase()] as DataType | undefined;
  if (suffix === '' && /e/i.test(digits)) type = DOUBLE;
  if (suffix === '' && isWhole)
    type = fitsBits(BigInt(digits), 32) ? INT : fitsBits(BigInt(digits), 64) ? BIGINT : undefined;
  const outOfRange = (): TidemarkError =>
    new TidemarkError(
      'INVALID_NUMERIC_LITERAL_RANGE',
      `The number ${quoted(digits)} does not fit the type ${type ? typeText(type) : 'decimal'}. Write it for a wider type, as in 1e40.`,
    );
  if (type && isIntegral(type)) {
    if (!isWhole || !fitsBits(BigInt(digits), INTEGRAL_BITS[type.kind])) throw outOfRange();
    return literal(type, type.kind === 'bigint' ? BigInt(digits) : Number(BigInt(digits)));
  }
  if (type) return literal(type, type.kind === 'float' ? Math.fround(Number(digits)) : Number(digits));
  const decimal = parseDecimal(digits);
  if (!decimal) throw outOfRange();
  const scale = Math.max(decimal.scale, 0);
  const unscaled = rescale(decimal.unscaled, decimal.scale, scale);
  const precision = Math.max(String(magnitude(unscaled)).length, scale);
  if (precision > MAX_PRECISION) throw outOfRange();
  return literal(decimalOf(precision, scale), unscaled);
}

export function interval(source: string): Syntax {
  const { months, micros, units } = intervalOf(source);
  const type = intervalType(units[0], units[units.length - 1]);
  return literal(type, type.kind === 'months' ? months : micros);
}

export function intervalFields(source: string, from: string, to: string): Syntax {
  const type = intervalType(from, to);
  const amount = parseIntervalFields(source, type);
  if (amount === undefined)
    throw new TidemarkError(
      'INVALID_INTERVAL_FORMAT',
      `${quoted(source)} is no ${typeText(type)}. Write it like '1-6' or '1 02:03:04'.`,
    );
  return literal(type, type.kind === 'months' ? Number(amount) : amount);
}

export function intervalType(from: string, to: string): IntervalType {
  const [first, last] = [from, to].map((unit) => INTERVAL_UNITS.indexOf(unit as IntervalUnit));
  const firstDay = INTERVAL_UNITS.indexOf('day');
  if (first < 0 || last < first || first < firstDay !== last < firstDay) {
    throw new TidemarkError(
      'INVALID_INTERVAL_FORMAT',
      `An interval cannot run from ${from} to ${to}. Use years and months, or days to seconds, and add the two separately.`,
    );
  }
  return { kind: first < firstDay ? 'months' : 'duration', from: INTERVAL_UNITS[first], to: INTERVAL_UNITS[last] };
}

export function simpleType(name: string, sizes: readonly number[]): DataType {
  if (/^(decimal|dec|numeric)$/i.test(name)) {
    const [precision = 10, scale = 0] = sizes;
    if (precision >= 1 && precision <= MAX_PRECISION && scale <= precision) return decimalOf(precision, scale);
    throw new TidemarkError(
      'DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION',
      `There is no decimal(${precision},${scale}). Use 1 to ${MAX_PRECISION} digits, and no more decimal places than digits.`,
    );
  }
  const type = TYPES.get(name.toLowerCase());
  if (type) return type;
  if (/^(timestamp_ntz|variant|time)$/i.test(name)) refuse(`Spark's type ${name}`, 'Use timestamp, or string.');
  throw new TidemarkError(
    'UNSUPPORTED_DATATYPE',
    `There is no type ${quoted(name)}.${didYouMean(name, [...TYPES.keys(), 'decimal'])}`,
  );
}

export function comparison(symbol: string, left: Syntax, right: Syntax): Syntax {
  const isUnequal = symbol === '<>' || symbol === '!=';
  return negated(call(isUnequal || symbol === '==' ? '=' : symbol, left, right), isUnequal);
}

export function between(value: Syntax, low: Syntax, high: Syntax): Syntax {
  return call('and', call('>=', value, low), call('<=', value, high));
}

/** `a.b` stays one name, since only the frame can tell a field of `a` from a column of the frame called `a`. */
export function member(child: Syntax, name: string): Syntax {
  return child.kind === 'name'
    ? { kind: 'name', parts: [...child.parts, name] }
    : { kind: 'extract', child, key: text(name), dotted: true };
}

export function cases(
  subject: Syntax | null,
  branches: readonly (readonly [Syntax, Syntax])[],
  otherwise: Syntax | null,
): Syntax {
  const args = branches.flatMap(([test, value]) => [subject ? call('=', subject, test) : test, value]);
  return call('when', ...args, ...(otherwise ? [otherwise] : []));
}

/** For what Spark has and Tidemark lacks. */
export function refuse(feature: string, remedy: string): never {
  throw new TidemarkError('UNSUPPORTED_FEATURE', `${feature} is not supported. ${remedy}`);
}

export function sortOrder(child: Syntax, descending: boolean, nullsFirst: boolean | null): Syntax {
  return { kind: 'sort', child, descending, nullsFirst: nullsFirst ?? !descending };
}

export function trimmed(side: string | null, characters: Syntax | null, value: Syntax): Syntax {
  return call(side ?? 'trim', ...(characters ? [characters] : []), value);
}

const MAX_LEFT_DEEP_TERMS = 64;

/** A run of ANDs or ORs. A long one, such as programs write, becomes a balanced tree with the same order of evaluation. */
export function chain(name: string, terms: readonly Syntax[]): Syntax {
  if (terms.length <= MAX_LEFT_DEEP_TERMS) return terms.reduce((left, right) => call(name, left, right));
  return call(name, chain(name, terms.slice(0, terms.length >> 1)), chain(name, terms.slice(terms.length >> 1)));
}
