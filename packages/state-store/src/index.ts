export { cannotWriteState } from './environment.ts';
export { StateStore } from './state-store.ts';
export { type Delta, StoredVersion, type StoreOptions, type Tail } from './stored-version.ts';
