import fs from 'node:fs';
import { loadPackage } from './load-package.ts';

/**
 * The kernel holds the lock for as long as the descriptor is open, so a process that dies leaves none behind. If someone
 * else has it, the descriptor is closed.
 */
export function tryLock(descriptor: number, shared: boolean): boolean {
  const locks = loadPackage<{ tryLock(descriptor: number, options: object): boolean }>('fs-native-extensions');
  if (locks.tryLock(descriptor, { shared })) return true;
  fs.closeSync(descriptor);
  return false;
}
