export * from './at-exit.ts';
export * from './did-you-mean.ts';
export * from './errors.ts';
export * from './sync-directories.ts';
export * from './write-gate.ts';
