// The driver needs only the protocol. The code itself is loaded on worker threads, from `worker.ts`.
export type * from './protocol.ts';
