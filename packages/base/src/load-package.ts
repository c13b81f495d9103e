import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);

/** Loads a dependency when it is first needed, so that a program pays only for what it uses. It is also quicker than `import`. */
export function loadPackage<T>(name: string): T {
  return load(name) as T;
}
