import { type FunctionDefinition, FUNCTIONS } from '@tidemark/functions';
import { call } from '@tidemark/planner';
import { Column, type ColumnOrLiteral, columnSyntax, listed, valueSyntax } from './column.ts';

/** A call of a built-in function. Its definition says for each parameter whether a string is a column's name or text. */
export function builtIn(name: string, given: readonly (ColumnOrLiteral | undefined)[]): Column {
  const { parameters } = FUNCTIONS.get(name) as FunctionDefinition;
  const present = given.slice(0, given.findLastIndex((arg) => arg !== undefined) + 1) as readonly ColumnOrLiteral[];
  const args = (parameters.at(-1)?.rest ? listed<ColumnOrLiteral>(present) : present).map((arg, i) => {
    const { takesLiteral } = parameters[Math.min(i, parameters.length - 1)] ?? {};
    return typeof arg === 'string' && !takesLiteral ? columnSyntax(arg) : valueSyntax(arg);
  });
  return new Column(call(name, ...args));
}
