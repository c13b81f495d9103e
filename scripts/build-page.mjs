import fs from 'node:fs';
import { build } from 'tsdown';

const [SOURCE, TARGET] = ['packages/cli/src/page', 'dist/page'];
const read = (file) => fs.readFileSync(file, 'utf8');

/** The page needs no network, so uPlot goes into it, with its licence. */
export async function buildPage() {
  await build({
    config: false,
    entry: `${SOURCE}/app.ts`,
    outDir: TARGET,
    platform: 'browser',
    target: 'es2023',
    minify: true,
    dts: false,
    logLevel: 'error',
    deps: { alwaysBundle: ['uplot'] },
  });
  fs.appendFileSync(`${TARGET}/app.js`, `\n/* uPlot: ${read('node_modules/uplot/LICENSE')} */\n`);
  fs.writeFileSync(
    `${TARGET}/app.css`,
    `${read('node_modules/uplot/dist/uPlot.min.css')}\n${read(`${SOURCE}/app.css`)}`,
  );
  for (const file of ['index.html', 'icon.svg']) fs.copyFileSync(`${SOURCE}/${file}`, `${TARGET}/${file}`);
}
