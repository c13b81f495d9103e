// The entry `tidemark/functions`.
export * from './api/built-ins.generated.ts';
export * from './api/column-functions.ts';
export { udaf, udf } from './api/udf.ts';
