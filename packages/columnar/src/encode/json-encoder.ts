import { type DataType, isNumeric } from '../types.ts';
import type { Value } from '../values.ts';
import { type EncoderSettings, flatText } from './flat-text.ts';

/** Writes values as Spark does. Longs and decimals keep every digit. */
export function jsonEncoder(
  type: DataType,
  settings: EncoderSettings,
  omitsNullFields: boolean,
): (value: Value) => string {
  const encode = presentEncoder(type, settings, omitsNullFields);
  return (value) => (value === null ? 'null' : encode(value));
}

function presentEncoder(type: DataType, settings: EncoderSettings, omitsNullFields: boolean): (value: Value) => string {
  const inner = (part: DataType): ((value: Value) => string) => jsonEncoder(part, settings, omitsNullFields);
  if (type.kind === 'array') {
    const encodeItem = inner(type.element);
    return (items) => `[${(items as Value[]).map(encodeItem).join(',')}]`;
  }
  if (type.kind === 'map') {
    const [keyText, encodeValue] = [flatText(type.key, settings), inner(type.value)];
    return (entries) =>
      `{${(entries as Value[][]).map(([key, value]) => `${JSON.stringify(keyText(key))}:${encodeValue(value)}`).join(',')}}`;
  }
  if (type.kind === 'struct') {
    const fields = type.fields.map((field) => ({ label: `${JSON.stringify(field.name)}:`, encode: inner(field.type) }));
    return (struct) => {
      let text = '';
      (struct as Value[]).forEach((value, i) => {
        if (value !== null || !omitsNullFields)
          text += (text === '' ? '' : ',') + fields[i].label + fields[i].encode(value);
      });
      return `{${text}}`;
    };
  }
  const text = flatText(type, settings);
  const isBare = isNumeric(type) || type.kind === 'boolean';
  return (value) =>
    isBare && (typeof value !== 'number' || Number.isFinite(value)) ? text(value) : JSON.stringify(text(value));
}
