import { version } from '../../package.json';
import { BrowserHost } from '../browser/host.ts';
import { findHeadless, hasDisplay, showInBrowser, startHeadless, stopHeadless } from '../launcher/browser.ts';
import { runInElectron } from '../launcher/electron.ts';
import { type Attempt, describeSelfTest, hasPassed, SelfTest } from '../services/self-test.ts';
import type { Outcome } from './outcome.ts';

/** Electron limits each step itself. This is for one that hangs before our code runs, and allows for its download. */
const ELECTRON_MS = 15 * 60_000;

/** Tries the hosts in the order of a normal start. A failure after Electron's window is up is final, as it is then. */
export async function selfTest(isBrowserOnly: boolean): Promise<Outcome> {
  const attempts: Attempt[] = [];
  if (!isBrowserOnly) {
    const { obstacle, checks = [] } = await runInElectron(['--self-test'], AbortSignal.timeout(ELECTRON_MS));
    attempts.push({ host: 'electron', obstacle, checks });
  }
  if (isBrowserOnly || attempts[0].obstacle) attempts.push(await testInBrowser());
  const last = attempts[attempts.length - 1];
  const passed = hasPassed(last);
  const system = `Undular ${version}, Node.js ${process.versions.node}, ${process.platform} ${process.arch}`;
  return {
    json: { status: passed ? 'done' : 'failed', host: last.host, attempts },
    text: `${system}\n${describeSelfTest(attempts)}`,
    failed: !passed,
  };
}

async function testInBrowser(): Promise<Attempt> {
  const chromium = findHeadless();
  if (!chromium && (!hasDisplay() || process.env.BROWSER === 'none'))
    return {
      host: 'browser',
      obstacle: 'No Chrome, Edge or Chromium was found. Name one in UNDULAR_CHROMIUM',
      checks: [],
    };

  const test = new SelfTest();
  const host = new BrowserHost(undefined, test.host);
  const url = await host.listen();
  const browser = chromium ? startHeadless(chromium, url, test.pathOf('profile')) : undefined;
  if (!browser) showInBrowser(url);
  const ended = browser && new Promise((resolve) => browser.once('exit', resolve).once('error', resolve));
  void ended?.then(() => test.fail(new Error(`${chromium} ended before it showed the page.`)));
  try {
    return { host: 'browser', checks: await test.run() };
  } finally {
    if (browser) stopHeadless(browser);
    await Promise.all([host.close(), ended]);
    test.close();
  }
}
