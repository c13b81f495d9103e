import { reasonOf, TidemarkError } from '@tidemark/base';
import type { UserAggregate, UserFunction } from '@tidemark/functions';
import {
  type Expression,
  partsOf,
  type PhysicalPlan,
  type Stage,
  type Step,
  type UserFunctionSpec,
} from '@tidemark/planner';
import { beat } from './heartbeat.ts';

export type UserFunctions = (spec: UserFunctionSpec) => UserFunction | UserAggregate;

export function planExpressions({ stages }: PhysicalPlan): Expression[] {
  return stages.flatMap(({ feeds, operator }) => [
    ...feeds.flatMap((feed) => feed.steps.flatMap(expressionsOf)),
    ...operatorExpressions(operator),
  ]);
}

export function operatorExpressions(operator: Stage['operator']): Expression[] {
  return operator.kind === 'aggregate' ? operator.aggregates.map(({ call }) => call) : [];
}

/** Loads every function of the user's that expressions call, since evaluation cannot wait for an import. */
export async function loadUserFunctions(expressions: readonly Expression[]): Promise<UserFunctions> {
  const loaded = new Map<UserFunctionSpec, ReturnType<UserFunctions>>();
  for (const part of expressions.flatMap(partsOf))
    if ('udf' in part && part.udf && !loaded.has(part.udf))
      loaded.set(part.udf, beating(await load(part.udf), part.udf));
  return (spec) => loaded.get(spec) as ReturnType<UserFunctions>;
}

/** A slow function can take longer than the executor's timeout over one vector, so each call is a sign of life. */
function beating(loaded: ReturnType<UserFunctions>, { isAggregate }: UserFunctionSpec): ReturnType<UserFunctions> {
  if (!isAggregate) return (...values) => (beat(), (loaded as UserFunction)(...values));
  const code = loaded as UserAggregate;
  return {
    zero: typeof code.zero === 'function' ? code.zero.bind(code) : code.zero,
    add: (state, ...values) => (beat(), code.add(state, ...values)),
    merge: (a, b) => (beat(), code.merge(a, b)),
    finish: (state) => (beat(), code.finish ? code.finish(state) : state),
  };
}

function expressionsOf(step: Step): readonly Expression[] {
  if (step.kind === 'project') return step.expressions;
  if (step.kind === 'join') return [...step.keys, ...step.conditions];
  return step.kind === 'filter' ? [step.condition] : step.kind === 'generate' ? [step.generated.expression] : [];
}

async function load({ name, code, isAggregate }: UserFunctionSpec): Promise<ReturnType<UserFunctions>> {
  try {
    // Compilers such as esbuild wrap inner functions in a helper `__name`, which lives outside them.
    if ('source' in code)
      return new Function('__name', `'use strict'; return (${code.source});`)(
        (inner: unknown) => inner,
      ) as UserFunction;
    const exported = ((await import(code.module)) as Record<string, unknown>)[code.export];
    if (typeof (isAggregate ? (exported as UserAggregate | undefined)?.merge : exported) === 'function')
      return exported as ReturnType<UserFunctions>;
    throw new Error(
      `${code.module} exports no ${isAggregate ? '{ zero, add, merge, finish }' : 'function'} called ${code.export}`,
    );
  } catch (error) {
    throw new TidemarkError(
      'CANNOT_LOAD_FUNCTION',
      `The function \`${name}\` cannot be loaded: ${reasonOf(error)}. Check the module's path and its exports.`,
      { cause: error },
    );
  }
}
