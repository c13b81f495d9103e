import { chromium } from 'playwright-core';
import { serveUi } from 'tidemark/ui';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { testSession } from '../support/index.ts';
import { describeNeeding, onPath } from '../support/needs.ts';
import { click, CLICKS, eventually, startServer, VIEWS } from './server.ts';

const executablePath =
  process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].map(onPath).find(Boolean);

describeNeeding('the web page', executablePath ? undefined : 'Chromium', () => {
  let browser;
  beforeAll(
    async () => void (browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] })),
  );
  afterAll(() => browser.close());

  /** The test fails if the page throws, breaks its policy, opens a dialog or asks anyone else for anything. */
  async function open(url, options = {}) {
    const [page, faults] = [await browser.newPage(options), []];
    page.on('pageerror', (error) => faults.push(error.message)).on('dialog', (dialog) => faults.push(dialog.message()));
    page.on('console', (message) => /Policy|Trusted/.test(message.text()) && faults.push(message.text()));
    page.on(
      'request',
      (request) => new URL(request.url()).origin === new URL(url).origin || faults.push(request.url()),
    );
    onTestFinished(async () => (await page.close(), expect(faults).toEqual([])));
    await page.goto(url);
    return page;
  }
  const textOf = (page, name) => page.getByRole('region', { name }).innerText();

  test('by keyboard alone, SQL is submitted and its query watched', async () => {
    const server = await startServer();
    const page = await open(server.url);
    const tabTo = async (locator) => {
      await locator.waitFor();
      for (let tabs = 0; !(await locator.evaluate((node) => node.matches(':focus'))); tabs++) {
        expect(tabs).toBeLessThan(30);
        await page.keyboard.press('Tab');
      }
    };
    await tabTo(page.getByLabel('SQL'));
    await page.keyboard.insertText(`${CLICKS} CREATE SINK views USING memory AS ${VIEWS} LIMI`);
    await page.keyboard.press('Control+Enter');
    await page.getByText('PARSE_SYNTAX_ERROR').waitFor();
    await page.keyboard.type('T 100');
    await page.keyboard.press('Control+Enter');
    await tabTo(page.getByRole('navigation').getByRole('link', { name: 'views' }));
    await page.keyboard.press('Enter');

    await server.feed([click('home', 1, 5), click('cart', 2)]);
    await page.getByText('No window has closed yet').waitFor();
    await tabTo(page.getByLabel('Condition in SQL'));
    await page.keyboard.type("page = 'cart'\n");
    await eventually(async () =>
      expect(await textOf(page, 'Open windows')).toMatch(
        /^page\twindow\tn\ncart\t1970-01-01 00:00:00Z – 00:00:10Z\t1$/,
      ),
    );
    await server.feed(
      '{"page":"home","n":9007199254740990,"at":"1970-01-01T00:00:03Z"}\n{"at":"1970-01-01T00:01:00Z"}',
    );
    await eventually(async () => expect(await textOf(page, 'Latest results')).toContain('home\t0\t9007199254740995'));
    await eventually(async () =>
      expect(await textOf(page, 'Plan')).toMatch(/Source.*4 rows.*watermark on at.*Aggregate.*2 rows.*Sink/s),
    );
    expect([await page.locator('canvas').count(), await page.getByRole('progressbar').count()]).toEqual([6, 2]);
    await server.end('SIGKILL');
    await page.getByText('The server does not answer').waitFor();
  });

  test('hostile names and values show as text', async () => {
    const server = await startServer({ env: { TIDEMARK_TOKEN: 'sesame' } });
    server.headers = { authorization: 'Bearer sesame' };
    const hostile = '"><img src=x onerror=alert(1)>/%#?';
    await server.sql(`CREATE STREAM \`${hostile}\` (\`${hostile}\` string) USING http;
      CREATE SINK \`${hostile}\` USING memory AS SELECT \`${hostile}\`, count(*) AS __proto__ FROM \`${hostile}\` WHERE '${hostile}' <> \`${hostile}\` GROUP BY ALL;
      CREATE SINK failing USING noop AS SELECT int(\`${hostile}\`) FROM \`${hostile}\``);
    await server.post([{ [hostile]: '<script>alert(2)</script>' }], {}, encodeURIComponent(hostile));
    const page = await open(server.url, { httpCredentials: { username: '', password: 'sesame' } });
    await page.getByText("<script>alert(2)</script>'").first().waitFor();
    await eventually(async () => expect(await textOf(page, 'Streams')).toContain(hostile));
    await page.getByRole('navigation').getByRole('link', { name: hostile }).click();
    for (const name of ['Latest results', 'Open windows'])
      await eventually(async () =>
        expect(await textOf(page, name)).toBe(`${hostile}\t__proto__\n<script>alert(2)</script>\t1`),
      );
    expect([await page.getByRole('heading', { level: 1 }).innerText(), await textOf(page, 'Plan')]).toEqual([
      hostile,
      expect.stringContaining(hostile),
    ]);
    expect(await page.locator('main img, main script').count()).toBe(0);
    expect((await server.call('GET', '/')).headers['content-security-policy']).toMatch(
      /^default-src 'none'(?!.*unsafe)/,
    );
  });

  test("a program's page takes no SQL, and follows the system's light or dark", async () => {
    const { url } = await serveUi(testSession(), { port: 0 });
    const brightness = [];
    for (const colorScheme of ['light', 'dark']) {
      const page = await open(url, { colorScheme });
      await page.getByText('There is no query yet').waitFor();
      expect(await page.getByLabel('SQL').count()).toBe(0);
      const colour = await page.locator('body').evaluate((body) => globalThis.getComputedStyle(body).backgroundColor);
      brightness.push(Number(/\d+/.exec(colour)[0]) > 128);
    }
    expect(brightness).toEqual([true, false]);
  });
});
