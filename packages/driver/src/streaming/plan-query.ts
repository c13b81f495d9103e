import { isDeepStrictEqual } from 'node:util';
import {
  keepingInputRows,
  liftWindowFilters,
  optimize,
  type PhysicalPlan,
  type Plan,
  planStages,
} from '@tidemark/planner';
import type { QueryShape } from '../checkpoint/records.ts';
import type { QueryDefinition } from './query-definition.ts';
import { statefulStages } from './stored-state.ts';

interface Planned {
  readonly optimized: Plan;
  readonly plan: PhysicalPlan;
}

/**
 * The ways to run a query, best first. As in Spark, a condition on a window goes below its aggregation, which then stores
 * windows and not panes. So that such a condition can come and go between runs, either way of storing must be on offer.
 */
export function plansFor({ plan, mode, settings: { partitions }, sideOutputs }: QueryDefinition): Planned[] {
  const optimized = optimize(sideOutputs.some(({ kind }) => kind === 'late') ? keepingInputRows(plan) : plan);
  const planned = (logical: Plan, usesPanes: boolean): Planned => ({
    optimized: logical,
    plan: planStages(logical, { mode, partitions, usesPanes }),
  });
  return [planned(optimized, true), planned(liftWindowFilters(optimized), true), planned(optimized, false)];
}

export function fitsState({ plan }: Planned, { operators }: QueryShape): boolean {
  return isDeepStrictEqual(
    statefulStages(plan).map(({ state }) => state.signature.keys),
    operators.map(({ keys }) => keys),
  );
}
