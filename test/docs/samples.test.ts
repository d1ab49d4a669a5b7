import { createWorld } from 'flowstage';
import { checkFlow, parseFlow } from 'flowstage/flows';
import { describe, expect, test } from 'vitest';
import { readJson } from '../../flows/text/json.ts';
import { sceneShapeFaults } from '../../runtime/objects/built-in.ts';
import { chartSlots } from '../../runtime/scene/scene-data.ts';
import { moduleOf, PAGES, SAMPLES, samplesIn, textOf } from './manual.ts';
import { needsBrowser, runSample } from './run-sample.ts';
import { sampleChecker } from './type-check.ts';

const WRONG = {
  page: 'wrong.md',
  line: 7,
  language: 'ts',
  given: "import { createWorld } from 'flowstage';",
  text: "const world = createWorld();\nworld.event$('onClik');",
};

const code = samplesIn('ts', 'js');
const charts = samplesIn('mermaid', 'text').filter(
  ({ language, text }) => language === 'mermaid' || text.startsWith('flowchart '),
);

test('every fence is found, and is in a language that these tests know', () => {
  const fenceLines = PAGES.flatMap((page) => textOf(page).match(/^ *```/gm) ?? []);
  expect(SAMPLES.length * 2).toBe(fenceLines.length);
  const known = samplesIn('ts', 'js', 'json', 'mermaid', 'sh', 'html', 'text');
  expect(SAMPLES.filter((sample) => !known.includes(sample)).map(({ place }) => place)).toEqual([]);
});

describe('code', () => {
  const check = sampleChecker([...code, WRONG]);
  // `declare module` reaches a whole program, so a page that has one is checked apart.
  const apart = new Set(code.filter((sample) => moduleOf(sample).includes('declare module')).map(({ page }) => page));

  test('compiles', () => expect(check(code.filter(({ page }) => !apart.has(page)))).toEqual([]));

  test.each([...apart])('compiles with the declarations of %s', (page) => {
    expect(check(code.filter((sample) => sample.page === page))).toEqual([]);
  });

  test('is refused, at its line, if it has a mistake', () => {
    expect(check([WRONG])).toEqual([expect.stringMatching(/^wrong.md:8: .*onClik/)]);
  });

  test.each(code.filter((sample) => !needsBrowser(sample)))('runs without a fault: $place', async (sample) => {
    await expect(runSample(sample)).resolves.toBeDefined();
  });
});

test.each(charts)('the chart has no errors: $place', ({ text }) => {
  expect(checkFlow(parseFlow(text)).filter(({ severity }) => severity === 'error')).toEqual([]);
});

test.each(samplesIn('json'))('the JSON is well formed, and valid if a scene, object or chart: $place', ({ text }) => {
  const { value } = readJson(text);
  if (value.nodes) expect(checkFlow(value)).toEqual([]);
  const scene = value.sprites || value.behaviors ? { scene: 1, sceneObjects: [value] } : value;
  if (scene.scene === undefined) return;

  expect(sceneShapeFaults(scene)).toEqual([]);
  const namesFiles =
    scene.scripts || scene.sheets || scene.scenes || chartSlots(scene).some(({ chart }) => typeof chart === 'string');
  if (!namesFiles) createWorld().load(scene);
});
