import { writeFileSync } from 'node:fs';
import { nodeReference } from './node-reference/page.ts';

// Writes the pages of docs/ that are made from the source. A test fails when one is out of date.

writeFileSync(new URL('../docs/nodes.md', import.meta.url), nodeReference());
