import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { TidemarkError } from '@tidemark/base';
import { parseType, type UserCode, type UserFunctionSpec } from '@tidemark/planner';
import { Column, type ColumnOrName, columnSyntax } from './column.ts';

/** A function that uses nothing from around it, or where to import one. A relative path starts at the working folder. */
export type UdfSource = ((...args: never[]) => unknown) | ModuleExport;
type ModuleExport = { readonly module: string | URL; readonly export?: string };
export type UserDefinedFunction = (...columns: ColumnOrName[]) => Column;

const specs = new WeakMap<object, UserFunctionSpec>();

/**
 * Makes a JavaScript function usable on columns. It runs on the executors, gets `null` for a null, and may be called
 * more than once for a row.
 *
 * @example
 * const gap = udf((shop) => (shop === 'online' ? '30 minutes' : '5 minutes'), 'string');
 * frame.groupBy('shop', session_window('at', gap('shop')));
 */
export function udf(source: UdfSource, returnType: string = 'string'): UserDefinedFunction {
  return callerOf(specOf(source, returnType));
}

/** Four functions that use nothing from around them. A state is anything that `structuredClone` can copy. */
export interface UdafDefinition<State> {
  /** A function that makes a state, or a state that JSON can hold. */
  readonly zero: State | (() => State);
  add(state: State, ...values: never[]): State;
  /** Must give the same however rows are shared between the two. */
  merge(a: State, b: State): State;
  finish?(state: State): unknown;
}

/**
 * Defines an aggregate. Its states are kept in the checkpoint, so a changed definition must still understand them.
 *
 * @example
 * const product = udaf({ zero: () => 1, add: (p, x) => p * (x ?? 1), merge: (a, b) => a * b, finish: (p) => p }, 'double');
 */
export function udaf<State>(source: UdafDefinition<State> | ModuleExport, returnType: string): UserDefinedFunction {
  const returns = parseType(returnType);
  if (source && 'module' in source)
    return callerOf({ name: source.export ?? 'udaf', code: codeOf(source), returns, isAggregate: true });
  const parts = (['zero', 'add', 'merge', 'finish'] as const).map((name) => {
    const part: unknown = source?.[name];
    if (typeof part === 'function') return `${name}: ${expressionOf(part.toString())}`;
    if (name === 'finish' && part === undefined) return '';
    if (name === 'zero' && isPlainJson(part)) return `zero: JSON.parse(${JSON.stringify(JSON.stringify(part))})`;
    throw new TidemarkError(
      'NOT_CALLABLE',
      `udaf needs a function as \`${name}\`. Give it { zero, add, merge, finish }, or { module, export } to say where they are.`,
    );
  });
  return callerOf({ name: 'udaf', code: { source: `{ ${parts.join(',\n')} }` }, returns, isAggregate: true });
}

function isPlainJson(value: unknown): boolean {
  try {
    return isDeepStrictEqual(JSON.parse(JSON.stringify(value)), value);
  } catch {
    return false;
  }
}

export function specOf(source: UdfSource, returnType: string | undefined): UserFunctionSpec {
  const known = specs.get(source);
  if (known) return returnType === undefined ? known : { ...known, returns: parseType(returnType) };
  const name = (typeof source === 'function' ? source.name : source?.export) || 'udf';
  return { name, code: codeOf(source), returns: parseType(returnType ?? 'string') };
}

export function callerOf(spec: UserFunctionSpec): UserDefinedFunction {
  const caller: UserDefinedFunction = (...columns) =>
    new Column({ kind: 'udf', udf: spec, args: columns.map(columnSyntax) });
  specs.set(caller, spec);
  return caller;
}

function codeOf(source: UdfSource): UserCode {
  if (typeof source === 'function') return { source: expressionOf(source.toString()) };
  if (!source?.module)
    throw new TidemarkError('NOT_CALLABLE', 'udf takes a function, or { module, export } to say where one is.');
  const module = String(source.module);
  return {
    module: /^(file|node|data):/.test(module) ? module : pathToFileURL(path.resolve(module)).href,
    export: source.export ?? 'default',
  };
}

/** The text of a method, such as `add(a) {}`, is an expression only inside an object. Nothing is run here. */
function expressionOf(text: string): string {
  for (const candidate of [text, `Object.values({ ${text} })[0]`]) {
    try {
      new Function(`return (${candidate});`);
      return candidate;
    } catch {
      continue;
    }
  }
  const remedy =
    'Wrap it, as in (x) => Math.abs(x), or put it in a module and use udf({ module, export }, returnType).';
  throw new TidemarkError(
    'CANNOT_LOAD_FUNCTION',
    `This function has no source text of its own to send to the executors: it is built in, bound, or uses import.meta. ${remedy}`,
  );
}
