import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { apiReference, apiReport } from '../../scripts/api/pages.ts';
import { type Api, readApi } from '../../scripts/api/read-api.ts';
import { readCommands } from '../../scripts/api/read-commands.ts';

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
