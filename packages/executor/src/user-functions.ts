import { reasonOf, TidemarkError } from '@tidemark/base';
import type { UserFunction } from '@tidemark/functions';
import { type Expression, partsOf, type PhysicalPlan, type Step, type UserFunctionSpec } from '@tidemark/planner';

export type UserFunctions = (spec: UserFunctionSpec) => UserFunction;

/** Loads every function of the user's that a plan calls, since evaluation cannot wait for an import. */
export async function loadUserFunctions({ stages }: PhysicalPlan): Promise<UserFunctions> {
  const parts = stages
    .flatMap((stage) => stage.feeds.flatMap((feed) => feed.steps.flatMap(expressionsOf)))
    .flatMap(partsOf);
  const loaded = new Map<UserFunctionSpec, UserFunction>();
  for (const part of parts)
    if (part.kind === 'udf' && !loaded.has(part.udf)) loaded.set(part.udf, await load(part.udf));
  return (spec) => loaded.get(spec) as UserFunction;
}

function expressionsOf(step: Step): readonly Expression[] {
  if (step.kind === 'project') return step.expressions;
  return step.kind === 'filter' ? [step.condition] : step.kind === 'generate' ? [step.generated.expression] : [];
}

async function load({ name, code }: UserFunctionSpec): Promise<UserFunction> {
  try {
    // Compilers such as esbuild wrap inner functions in a helper `__name`, which lives outside them.
    if ('source' in code)
      return new Function('__name', `'use strict'; return (${code.source});`)(
        (inner: unknown) => inner,
      ) as UserFunction;
    const exported = ((await import(code.module)) as Record<string, unknown>)[code.export];
    if (typeof exported === 'function') return exported as UserFunction;
    throw new Error(`${code.module} exports no function called ${code.export}`);
  } catch (error) {
    throw new TidemarkError(
      'CANNOT_LOAD_FUNCTION',
      `The function \`${name}\` cannot be loaded: ${reasonOf(error)}. Check the module's path and its exports.`,
      { cause: error },
    );
  }
}
