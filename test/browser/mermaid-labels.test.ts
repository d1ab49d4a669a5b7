import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { quotedLabel } from '../../flows/mermaid/write-escapes.ts';
import { AWKWARD_TEXT, awkwardText } from '../flows/support/random-values.ts';
import { describeInBrowser } from './support/browser.ts';

/** HTML shows no NUL, and any run of blanks as one space. */
const asShown = (text) =>
  text
    .replaceAll('\0', ' ')
    .replace(/[\s\ufffd]+/g, ' ')
    .trim();

describeInBrowser('a label that toMermaid writes', (browser) => {
  it('is drawn by Mermaid as the text was given', async () => {
    const texts = [...AWKWARD_TEXT, ...fc.sample(awkwardText, { numRuns: 100, seed: 1 })];
    const source = ['flowchart TD', ...texts.map((text, index) => `n${index}[${quotedLabel(text)}]`)].join('\n');
    const page = await browser().newPage();
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js') });
    const drawn = await page.evaluate(async (diagram) => {
      document.body.innerHTML = (await globalThis.mermaid.render('labels', diagram)).svg;
      return [...document.querySelectorAll('g.node')].map((node) => node.textContent);
    }, source);
    expect(drawn.map(asShown)).toEqual(texts.map(asShown));
  });
});
