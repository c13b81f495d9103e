export { cannotWriteState } from './environment.ts';
export { StateStore } from './state-store.ts';
export { StoredVersion, type StoreOptions } from './stored-version.ts';
