export { StateStore, type StoreOptions } from './state-store.ts';
