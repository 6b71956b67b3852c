import { findProgram } from '@hearthwatch/cluster';
import axe from 'axe-core';
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';

const SIZES = { phone: { width: 375, height: 740 }, desk: { width: 1280, height: 800 } };

/**
 * The first two are pages of Chromium's own, which double the cost of each context. Our list replaces
 * Playwright's, so the rest repeats what that turns off to keep the browser quiet and predictable.
 */
const UNWANTED_FEATURES = [
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup',
  'AimEnabled,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch',
  'AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,PaintHolding',
  'DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades',
].join();

/**
 * What the console asks for again every 3 to 15 s, it asks for each second. Its slower refreshes
 * stay as they are, or they would cover for a live stream that is broken.
 */
const QUICKER_POLLS = `{
  const { setInterval } = window;
  window.setInterval = (work, ms) => setInterval(work, ms >= 3000 && ms <= 15000 ? 1000 : ms);
}`;

/** Loading axe takes longer than running it, so each document gets it once. */
async function findViolations(page: Page): Promise<axe.Result[]> {
  if (await page.evaluate('window.axe === undefined')) await page.evaluate(axe.source);
  return page.evaluate("axe.run({ resultTypes: ['violations'] }).then((all) => all.violations)");
}

export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    const executablePath = process.env.CHROMIUM ?? findProgram('chromium');
    const args = ['--disable-gpu', '--disable-quic', `--disable-features=${UNWANTED_FEATURES}`];
    browser = await chromium.launch({ executablePath, args });
  });
  afterAll(() => browser.close());

  /** Logs in. The test fails if the page throws, or asks another server for anything. */
  return async (url: string, login: { email: string; password: string }) => {
    const context = await browser.newContext({ viewport: SIZES.desk, timezoneId: 'Asia/Tokyo' });
    await context.addInitScript(QUICKER_POLLS);
    const page = await context.newPage();
    const faults: string[] = [];
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => {
      if (request.url().startsWith('http') && !request.url().startsWith(url))
        faults.push(request.url());
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    await page.getByLabel('Email').fill(login.email);
    await page.getByLabel('Password').fill(login.password);
    await page.getByRole('button', { name: 'Log in' }).click();
    await page.getByRole('navigation', { name: 'Sections' }).waitFor();
    return page;
  };
}

/**
 * On a phone in the dark and at a desk in the light: no serious axe finding, and nothing wider than
 * the screen. With SCREENSHOTS set to a folder, it keeps a picture of each.
 */
export async function inspect(page: Page, name: string) {
  for (const [size, colorScheme] of [
    ['phone', 'dark'],
    ['desk', 'light'],
  ] as const) {
    await page.setViewportSize(SIZES[size]);
    await page.emulateMedia({ colorScheme });
    const folder = process.env.SCREENSHOTS;
    if (folder) await page.screenshot({ path: `${folder}/${name}-${size}.png`, fullPage: true });
    const serious = (await findViolations(page))
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
    expect(serious, `${name} on a ${size}`).toEqual([]);
    const width: number = await page.evaluate('document.documentElement.scrollWidth');
    expect(width, `${name} on a ${size}`).toBeLessThanOrEqual(SIZES[size].width);
  }
}
