export { groupBy } from './analysis/aggregation.ts';
export { checkStreaming, type OutputMode } from './analysis/check-streaming.ts';
export { keepingInputRows } from './analysis/input-rows.ts';
export type { WatermarkOptions, WatermarkRule } from './analysis/watermark-options.ts';
export { join, joinTypeOf } from './analysis/join.ts';
export * as operations from './analysis/operations.ts';
export type { Context } from './analysis/scope.ts';
export { union, unionByName } from './analysis/union.ts';
export { bindAggregate, kernelFor, type Warn } from './bind.ts';
export { dialectsIn } from './dialects.ts';
export { explain, type RunValues } from './explain.ts';
export { type Attribute, columnsIn, type Expression, partsOf } from './expression.ts';
export { syntaxText } from './expression-text.ts';
export { checkPlanDepth } from './limits.ts';
export { isStreaming, mapInputs, nodesOf, type Plan, type Relation } from './logical-plan.ts';
export { liftWindowFilters } from './optimizer/lift-window-filters.ts';
export { optimize } from './optimizer/optimize.ts';
export { type Outline, outlineOf } from './physical/outline.ts';
export type * from './physical/physical-plan.ts';
export { planStages } from './physical/plan-stages.ts';
export { schemaText } from './schema-text.ts';
export * from './spark-sql.ts';
export { between } from './sql/builders.ts';
export { type Catalog, planQuery } from './sql/plan-query.ts';
export type * from './sql/statements.ts';
export {
  type Parameters,
  parseColumnName,
  parseExpression,
  parseQuery,
  parseSchema,
  parseScript,
  parseType,
} from './sql/parse.ts';
export * from './syntax.ts';
