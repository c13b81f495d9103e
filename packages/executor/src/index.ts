// The driver needs only the protocol. The operators are loaded on worker threads, from `worker.ts`.
export * from './event-time-stats.ts';
export type * from './protocol.ts';
