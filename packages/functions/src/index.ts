export type { Accumulator } from './aggregate/accumulator.ts';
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
export { truthMask } from './scalar/conditionals.ts';
export { intervalOf, isWindowType, windowGridOf } from './scalar/windows.ts';
export type { Parameter } from './signature.ts';
export { bindUserFunction, type UserFunction, userFunctionError } from './user-function.ts';
export * from './window-grid.ts';
