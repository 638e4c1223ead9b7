const { chromium } = require('playwright-core');
const { chromiumPath } = require('./programs');
const { PATIENCE_MS, until } = require('./project');

/** The address that `server` says it serves. */
async function addressOf(server) {
  const [url] = await until(
    () => server.output.match(/http:\/\/127\.0\.0\.1:\d+(?=[/\s])/),
    () => server.output,
  );
  return `${url}/`;
}

/** Opens the page that `server` serves. `output` grows with the page's console messages and errors. */
async function openPage(context, server) {
  const url = await addressOf(server);
  const browser = await chromium.launch({ executablePath: chromiumPath(), args: ['--disable-quic'] });
  context.after(() => browser.close());
  const tab = { page: await browser.newPage(), output: '' };
  tab.page.setDefaultTimeout(PATIENCE_MS);
  tab.page.on('console', (message) => (tab.output += `${message.text()}\n`));
  tab.page.on('pageerror', (error) => (tab.output += `uncaught ${error.message}\n`));
  await tab.page.goto(url);
  return tab;
}

module.exports = { addressOf, openPage };
