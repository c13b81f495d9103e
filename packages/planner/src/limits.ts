// Plans are walked by recursion, and cloned to other threads, so the stack bounds how deep they can be.
import { TidemarkError } from '@tidemark/base';

export const MAX_SQL_LENGTH = 4 << 20;
export const MAX_EXPRESSION_DEPTH = 500;
const MAX_PLAN_DEPTH = 1000;
/** In parsed text, a level is an object and the list of its parts. */
const MAX_PARSED_DEPTH = 2 * MAX_EXPRESSION_DEPTH + 20;

export function tooDeep(): TidemarkError {
  return new TidemarkError(
    'FAILED_TO_PARSE_TOO_COMPLEX',
    `An expression, type or query is nested too deeply: the limit is ${MAX_EXPRESSION_DEPTH} levels, or fewer for brackets in SQL text. Split it into several steps, or use IN or CASE for a long chain.`,
  );
}

export function checkParsedDepth(parsed: unknown, depth = 0): void {
  if (typeof parsed !== 'object' || parsed === null || ArrayBuffer.isView(parsed)) return;
  if (depth > MAX_PARSED_DEPTH) throw tooDeep();
  for (const part of Object.values(parsed)) checkParsedDepth(part, depth + 1);
}

interface Nested {
  readonly inputs: readonly Nested[];
}

const planDepths = new WeakMap<Nested, number>();

/** Returns the depth. It is remembered, so that checking each step of a growing plan costs little. */
export function checkPlanDepth(plan: Nested): number {
  const depth =
    planDepths.get(plan) ?? 1 + plan.inputs.reduce((most, input) => Math.max(most, checkPlanDepth(input)), 0);
  planDepths.set(plan, depth);
  if (depth <= MAX_PLAN_DEPTH) return depth;
  throw new TidemarkError(
    'PLAN_TOO_DEEP',
    `The query has more than ${MAX_PLAN_DEPTH} steps in a row. Compute several columns in one select, or read several files as one folder.`,
  );
}
