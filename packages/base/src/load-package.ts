import { createRequire } from 'node:module';

/** Loads a dependency when it is first needed, so that a program pays only for the formats that it uses. */
export function loadPackage<T>(name: string): T {
  return createRequire(import.meta.url)(name) as T;
}
