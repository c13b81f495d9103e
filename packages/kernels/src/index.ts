export * from './region.ts';
export * from './run-kernel.ts';
export {
  dirtyBytes,
  dirtyInts,
  inputBuffer,
  newBytes,
  newDoubles,
  newInts,
  outsideScratch,
  trimHeap,
  withScratch,
} from './scratch.ts';
