import fs from 'node:fs';

/** Leaves out the pages of mapped files, which the system takes back when it needs them. Only Linux tells them apart. */
export function ownMemoryMb() {
  if (process.platform !== 'linux') return process.memoryUsage.rss() / 2 ** 20;
  return Number(/RssAnon:\s*(\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]) / 1024;
}

/** The CPU time of the calling thread so far. Only Linux tells it. */
export function threadCpuMs() {
  return process.platform === 'linux' ? parseInt(fs.readFileSync('/proc/thread-self/schedstat', 'utf8')) / 1e6 : NaN;
}
