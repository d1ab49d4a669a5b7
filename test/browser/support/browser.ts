import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, it } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const USUAL_PLACES: Record<string, string[]> = {
  darwin: ['/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
  win32: ['C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe'],
};
const ADVICE =
  'no Chrome or Chromium was found. Install one (on Debian: apt install chromium) and put it on the PATH, ' +
  'or set CHROME_PATH to its executable.';

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

export const IS_CI = !['', 'false', '0'].includes(process.env.CI ?? '');

export function findOnPath(names: readonly string[], env = process.env): string | undefined {
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isProgram);
}

/** The executable that CHROME_PATH names, or else the first on the PATH. */
export function findChrome(env = process.env): string | undefined {
  if (env.CHROME_PATH) {
    if (isProgram(env.CHROME_PATH)) return env.CHROME_PATH;
    throw new Error(`CHROME_PATH is "${env.CHROME_PATH}", which is not an executable file`);
  }
  return findOnPath(NAMES, env) ?? USUAL_PLACES[process.platform]?.find(isProgram);
}

/** Headless, with software WebGL, so that pixels are the same with or without a graphics card. */
export function launchChrome(executablePath = findChrome()): Promise<Browser> {
  if (executablePath === undefined) throw new Error(ADVICE);
  const args = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-quic'];
  return chromium.launch({ executablePath, args });
}

/** A `describe` whose tests share one browser. Without one they are skipped, which in CI is a failure. */
export function describeInBrowser(title: string, define: (browser: () => Browser) => void): void {
  const executable = findChrome();
  if (executable !== undefined) {
    describe(title, () => {
      let browser: Browser;
      beforeAll(async () => {
        browser = await launchChrome(executable);
      });
      afterAll(() => browser?.close());
      define(() => browser);
    });
  } else if (!IS_CI) {
    process.stderr.write(`Skipped the browser tests of "${title}": ${ADVICE}\n`);
    describe.skip(title, () => define(() => undefined as never));
  } else {
    it(`${title} needs a browser`, () => {
      throw new Error(`Browser tests cannot be skipped in CI, and ${ADVICE}`);
    });
  }
}
