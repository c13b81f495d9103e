export * from './at-exit.ts';
export * from './did-you-mean.ts';
export * from './errors.ts';
export * from './load-package.ts';
export * from './durable-files.ts';
export * from './write-gate.ts';
export * from './pulse.ts';
