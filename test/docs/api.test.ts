import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { apiReference, apiReport } from '../../scripts/api/pages.ts';
import { type Api, readApi } from '../../scripts/api/read-api.ts';
import { readCommands } from '../../scripts/api/read-commands.ts';
import { undocumented } from '../../scripts/api/undocumented.ts';

const written = (file) => readFileSync(new URL(`../../${file}`, import.meta.url), 'utf8').replaceAll('\r\n', '\n');

let api: Api;
beforeAll(() => {
  api = readApi();
});

test('the public API is as api-report.md says: if the change is meant, run npm run docs', () => {
  expect(apiReport(api, readCommands())).toBe(written('api-report.md'));
});

test('the API reference is up to date: run npm run docs', () => {
  expect(apiReference(api)).toBe(written('docs/api.md'));
});

test('no public signature has any in it', () => {
  expect(api.withAny).toEqual([]);
});

test('the build finds an export or a member that has no doc comment', () => {
  const said = (code, doc = '') => ({ code, doc });
  const item = { name: 'Box', signatures: [said('class Box')], members: [said('open()', 'Opens it.'), said('shut()')] };
  expect(undocumented({ ...api, entries: new Map([['boxes', [item]]]) })).toEqual(['Box', 'Box: shut()']);
  expect(undocumented(api)).toEqual([]);
});
