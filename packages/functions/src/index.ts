export type { Accumulator } from './aggregate/accumulator.ts';
export { distinctly } from './aggregate/distinct.ts';
export { nullWhereMissed } from './aggregate/missed-rows.ts';
export { bindUserAggregate, type UserAggregate } from './aggregate/user-aggregate.ts';
export { bindCast, type CastMode } from './cast/cast.ts';
export { CATALOG, FUNCTIONS } from './catalog.ts';
export { castsImplicitly, commonType } from './coercion.ts';
export type {
  AggregateBinding,
  Argument,
  Binding,
  Call,
  Code,
  FunctionDefinition,
  LazyArgument,
  LazyKernel,
  Typing,
} from './definition.ts';
export { lazyKernelOf } from './kernel.ts';
export { MISSING_FUNCTIONS } from './missing-functions.ts';
export { truthMask } from './scalar/conditionals.ts';
export { farTimeWarning } from './scalar/epochs.ts';
export { intervalOf, isWindowType, windowGridOf } from './scalar/windows.ts';
export type { Parameter } from './signature.ts';
export { bindUserFunction, type UserFunction, userFunctionError } from './user-function.ts';
export * from './window-grid.ts';
