// The package as its users get it: installed somewhere else, with nothing of this checkout in reach.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ROOT, tempFolder } from './support/index.ts';

const INSTALL_TIMEOUT_MS = 600_000;
const PROGRAM = `
import { createSession } from 'tidemark';
import { window } from 'tidemark/functions';
const session = createSession({ timeZone: 'UTC' });
const clicks = session.memoryStream('at timestamp');
const counts = clicks.toDF().withWatermark('at', '1 second').groupBy(window('at', '1 minute')).count();
const query = await counts.writeStream.format('console').option('truncate', false).start();
clicks.addData([{ at: new Date(1000) }, { at: new Date(2000) }, { at: new Date(90_000) }]);
await query.processAllAvailable();
await query.stop();
`;

// What `npm test` tells its children would point npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_PATH)/i.test(name),
  ),
);
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

async function installAndRun(specifier) {
  const app = tempFolder({ 'package.json': '{ "type": "module" }', 'main.js': PROGRAM });
  await run(app, 'npm', 'install', '--prefer-offline', specifier);
  expect(await run(app, process.execPath, 'main.js')).toContain('|{1970-01-01 00:00:00, 1970-01-01 00:01:00}|2    |');
  expect(await run(app, 'npx', '--no', 'tidemark', 'run', '--format', 'csv', '-e', 'SELECT 1 + 1 AS n')).toBe('n\n2\n');
  return app;
}

test('from npm pack, with types that check', { timeout: INSTALL_TIMEOUT_MS }, async () => {
  const folder = tempFolder();
  await run(ROOT, 'npm', 'pack', '--pack-destination', folder);
  const app = await installAndRun(path.join(folder, fs.readdirSync(folder)[0]));

  fs.writeFileSync(
    path.join(app, 'main.ts'),
    `${PROGRAM}\n// @ts-expect-error: there is no such mode.\ncounts.writeStream.outputMode('often');`,
  );
  const flags = `--noEmit --strict --module nodenext --target esnext --types node --typeRoots ${path.join(ROOT, 'node_modules/@types')}`;
  expect(
    await run(
      app,
      process.execPath,
      path.join(ROOT, 'node_modules/typescript/bin/tsc'),
      ...flags.split(' '),
      'main.ts',
    ),
  ).toBe('');
});

test('from a git URL', { timeout: INSTALL_TIMEOUT_MS }, async () => {
  // A repository of the files as they are now, committed or not.
  const repository = tempFolder();
  const files = (await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')).split('\0');
  for (const file of files.filter((name) => name && fs.existsSync(path.join(ROOT, name))))
    fs.cpSync(path.join(ROOT, file), path.join(repository, file));
  await run(repository, 'git', 'init', '--quiet');
  await run(repository, 'git', 'add', '.');
  await run(
    repository,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.invalid',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '--quiet',
    '--message',
    'Snapshot',
  );
  await installAndRun(`git+file://${repository}`);
});
