import { TidemarkError } from '@tidemark/base';
import { BOOLEAN, INT, STRING } from '@tidemark/columnar';
import { type FunctionDefinition, FUNCTIONS } from '@tidemark/functions';
import { type CallSyntax, literal, type Syntax } from '../syntax.ts';

/** The call with its name in lower case, and with the defaults of the arguments that it leaves out. */
export function withFallbacks(syntax: CallSyntax): CallSyntax {
  const name = syntax.name.toLowerCase();
  const [first] = syntax.args;
  const countsRows =
    name === 'count' &&
    syntax.args.length === 1 &&
    first.kind === 'star' &&
    first.qualifier.length === 0 &&
    !syntax.distinct;
  if (countsRows) return { ...syntax, name, args: [literal(INT, 1)] };
  const missing = FUNCTIONS.get(name)?.parameters.slice(syntax.args.length) ?? [];
  const fallbacks = missing.flatMap(({ fallback }): Syntax[] => {
    const type = typeof fallback === 'string' ? STRING : typeof fallback === 'number' ? INT : BOOLEAN;
    return fallback === undefined ? [] : [literal(type, fallback)];
  });
  return {
    ...syntax,
    name,
    args: missing.every((parameter) => parameter.optional) ? [...syntax.args, ...fallbacks] : syntax.args,
  };
}

export function checkArity(name: string, { parameters }: FunctionDefinition, count: number): void {
  const least = parameters.filter((parameter) => !parameter.optional).length;
  if (count >= least && (count <= parameters.length || parameters.at(-1)?.rest)) return;
  const usage = parameters.map((parameter) =>
    parameter.rest ? `...${parameter.name}` : parameter.optional ? `[${parameter.name}]` : parameter.name,
  );
  throw new TidemarkError(
    'WRONG_NUM_ARGS.WITHOUT_SUGGESTION',
    `\`${name}\` was given ${count} argument${count === 1 ? '' : 's'}. Call it as ${name}(${usage.join(', ')}).`,
  );
}
