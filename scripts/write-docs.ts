import { writeFileSync } from 'node:fs';
import { apiReference, apiReport } from './api/pages.ts';
import { readApi } from './api/read-api.ts';
import { readCommands } from './api/read-commands.ts';
import { nodeReference } from './node-reference/page.ts';

// Writes the pages that are made from the source. A test fails when one is out of date.

const api = readApi();
writeFileSync(new URL('../docs/nodes.md', import.meta.url), nodeReference());
writeFileSync(new URL('../docs/api.md', import.meta.url), apiReference(api));
writeFileSync(new URL('../api-report.md', import.meta.url), apiReport(api, readCommands()));
