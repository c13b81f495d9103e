import {
  isIntegral,
  isInterval,
  parseDecimal,
  parseIntervalFields,
  trimBlanks,
  type Value,
  valueParser,
} from '@tidemark/columnar';
import type { CastContext } from './context.ts';

export function fromText({ to, mode, zone, fail }: CastContext): (text: string) => Value {
  if (to.kind === 'binary') return (text) => new Uint8Array(Buffer.from(text));
  if (isInterval(to)) {
    return (text) => {
      const amount = parseIntervalFields(/^\s*interval\s+'([^']*)'[a-z ]+$/i.exec(text)?.[1] ?? text, to);
      if (amount === undefined) return fail('CAST_INVALID_INPUT', text);
      return to.kind === 'months' ? Number(amount) : amount;
    };
  }
  const parse = valueParser(to, zone);
  if (isIntegral(to) && mode === 'legacy') {
    // The digits after a point are cut off.
    return (text) =>
      parse(trimBlanks(text).replace(/^([+-]?)(\d*)\.\d*$/, (_, sign: string, whole: string) => `${sign}0${whole}`)) ??
      null;
  }
  const isNumeral = (text: string): boolean => to.kind === 'decimal' && parseDecimal(trimBlanks(text)) !== undefined;
  return (text) => parse(text) ?? fail(isNumeral(text) ? 'NUMERIC_VALUE_OUT_OF_RANGE' : 'CAST_INVALID_INPUT', text);
}
