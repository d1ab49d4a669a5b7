import { describe, expect, it } from 'vitest';
import { pastLimits, writeInput } from '../../bench/reading/inputs.js';
import { FROM_SOURCE, folderWith, start } from './command.ts';

const [node, ...source] = FROM_SOURCE;

describe.each(['JSON', 'Mermaid'])('in %s, under a heap of 512 MB', (form) => {
  it.each(pastLimits)('input past the limit is refused by name: $what', async (input) => {
    const folder = folderWith({});
    const args = writeInput(folder, input, form);
    const { code, stderr } = await start(folder, args, [node, '--max-old-space-size=512', ...source]).ended;
    expect(stderr).toMatch(new RegExp(`^.*:\\d+:\\d+: .*limits\\.${input.limit}`));
    expect(stderr.length).toBeLessThan(2000);
    expect(code).toBe(1);
  });
});
