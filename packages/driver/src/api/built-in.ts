import { isRecord } from '@tidemark/columnar';
import { type FunctionDefinition, FUNCTIONS } from '@tidemark/functions';
import { call, type Syntax } from '@tidemark/planner';
import { Column, type ColumnOrLiteral, columnSyntax, listed, valueSyntax } from './column.ts';

/** An object stands for a map of options. */
export type BuiltInArgument = ColumnOrLiteral | Readonly<Record<string, string | number | boolean>>;
/** Is called once, as the plan is built, to say how a result follows from its columns. */
export type Lambda = (first: Column, second: Column) => ColumnOrLiteral;

let lambdaDepth = 0;

function lambdaOf(lambda: Lambda): Syntax {
  const parameters = ['x', 'y'].slice(0, lambda.length || 1).map((name) => `${name}#${lambdaDepth}`);
  const [first, second] = parameters.map((name) => new Column({ kind: 'name', parts: [name] }));
  lambdaDepth++;
  try {
    return { kind: 'lambda', parameters, body: valueSyntax(lambda(first, second)) };
  } finally {
    lambdaDepth--;
  }
}

/** A call of a built-in function. Its definition says for each parameter whether a string is a column's name or text. */
export function builtIn(name: string, given: readonly (BuiltInArgument | Lambda | undefined)[]): Column {
  const { parameters } = FUNCTIONS.get(name) as FunctionDefinition;
  const present = given.slice(0, given.findLastIndex((arg) => arg !== undefined) + 1) as readonly ColumnOrLiteral[];
  const args = (parameters.at(-1)?.rest ? listed<ColumnOrLiteral>(present) : present).map((arg, i) => {
    const { takesLiteral } = parameters[Math.min(i, parameters.length - 1)] ?? {};
    if (typeof arg === 'function') return lambdaOf(arg);
    if (isRecord(arg) && Object.getPrototypeOf(arg) === Object.prototype)
      return call(
        'map',
        ...Object.entries(arg)
          .flat()
          .map((part) => valueSyntax(String(part))),
      );
    return typeof arg === 'string' && !takesLiteral ? columnSyntax(arg) : valueSyntax(arg);
  });
  return new Column(call(name, ...args));
}
