// Every `js` block of the manual is a whole program. A `text` block right after it is what it prints.
import { exec } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { startServer } from './serve/server.ts';
import { ROOT, runProgram, tempFolder } from './support/index.ts';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs
    .readdirSync(path.join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => fs.readFileSync(path.join(ROOT, page), 'utf8');
const examples = pages.flatMap((page) =>
  Array.from(textOf(page).matchAll(/```js\n(.*?)```(?:\n\n```text\n(.*?)```)?/gs), ([, source, output], i) => [
    page,
    i + 1,
    source,
    output,
  ]),
);

test.each(examples)('%s, example %i', async (_, __, source, output) => {
  const app = tempFolder();
  fs.mkdirSync(path.join(app, 'node_modules'));
  fs.symlinkSync(ROOT, path.join(app, 'node_modules/tidemark'), 'junction');
  const { stdout, stderr } = await runProgram(source, { cwd: app });
  expect([stdout.trim(), stderr]).toEqual([output?.trim() ?? '', '']);
});

test('docs/serve.md, the first requests', async () => {
  const [server, text] = [await startServer(), textOf('docs/serve.md')];
  let reply;
  for (const line of text.match(/^curl .*/gm)) {
    reply = await promisify(exec)(line.replace('localhost:4040', server.url));
    await server.caughtUp();
  }
  expect(JSON.parse(reply.stdout)).toEqual(JSON.parse(text.match(/```json\n(.*?)```/s)[1]));
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  const targets = Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)#]+)/g), ([, target]) =>
    path.join(ROOT, path.dirname(page), target),
  );
  expect(targets.filter((target) => !fs.existsSync(target))).toEqual([]);
});
