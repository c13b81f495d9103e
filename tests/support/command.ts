import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT } from './index.ts';

export const COMMAND = path.join(ROOT, 'dist/cli.js');

/** Starts the command. `until` waits for its output to match, and `ended` for its exit. */
export function startCommand(args, options = {}) {
  const child = spawn(process.execPath, [COMMAND, ...args], {
    ...options,
    env: { ...process.env, TZ: 'UTC', ...options.env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const seen = { stdout: '', stderr: '' };
  for (const name of Object.keys(seen)) child[name].setEncoding('utf8').on('data', (text) => (seen[name] += text));
  const ended = once(child, 'close').then(([code]) => ({ code, ...seen }));
  const until = async (pattern, name = 'stdout') => {
    const failed = ended.then(({ stderr }) => Promise.reject(new Error(`It ended first: ${stderr}`)));
    failed.catch(() => undefined);
    while (!pattern.test(seen[name])) await Promise.race([once(child[name], 'data'), failed]);
    return pattern.exec(seen[name]);
  };
  return { child, ended, until };
}

export function runCommand(args, { input = '', ...options } = {}) {
  const { child, ended } = startCommand(args, options);
  child.stdin.on('error', () => undefined).end(input);
  return ended;
}

/** The header, then the other lines in order. */
export function sortedLines(text) {
  const [header, ...lines] = text.trimEnd().split('\n');
  return [header, ...lines.sort()];
}
