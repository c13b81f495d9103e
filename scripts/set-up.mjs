import { execSync } from 'node:child_process';
import fs from 'node:fs';

const PNPM = 'pnpm@10.34.10';

/** Installs the workspace's dependencies, unless they match the lock file. It needs only Node and npm. */
export function setUp() {
  const read = (file) => (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined);
  if (read('node_modules/.pnpm/lock.yaml') === read('pnpm-lock.yaml')) return;
  console.error('Installing dependencies...');
  // Under `npm pack --dry-run` or `npm install -g`, these would reach the inner npx too.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(dry_run|global|json)$/i.test(name)),
  );
  const flags = '--frozen-lockfile --ignore-scripts --prod=false --config.confirm-modules-purge=false';
  execSync(`npx --yes ${PNPM} install ${flags}`, { stdio: ['ignore', 2, 2], env });
}
