import { join } from 'node:path';
import { expect, it } from 'vitest';
import { flowstage, folderWith, ROOT } from '../tools/cli/command.ts';

it('a short exploration of Swarm finds nothing wrong', async () => {
  const scene = join(ROOT, 'examples/swarm/swarm.scene.json');
  const call = ['explore', scene, '--runs', '1', '--steps', '45', '--jobs', '1', '--json'];
  const { code, stdout } = await flowstage(folderWith({}), ...call);
  const { runs, findings, doubtful, nodes } = JSON.parse(stdout);
  expect({ code, runs, findings, doubtful }).toEqual({ code: 0, runs: 1, findings: [], doubtful: [] });
  expect(nodes.reached).toBeGreaterThan(10);
});
