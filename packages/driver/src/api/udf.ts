import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { TidemarkError } from '@tidemark/base';
import { parseType, type UserCode, type UserFunctionSpec } from '@tidemark/planner';
import { Column, type ColumnOrName, columnSyntax } from './column.ts';

/** A function that uses nothing from around it, or where to import one. A relative path starts at the working folder. */
export type UdfSource = ((...args: never[]) => unknown) | { readonly module: string | URL; readonly export?: string };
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
