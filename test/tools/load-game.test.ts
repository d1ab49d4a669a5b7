import { join } from 'node:path';
import { SourceError } from 'flowstage/flows';
import { loadGame } from 'flowstage/node';
import { expect, it } from 'vitest';
import { folderWith } from './cli/command.ts';

it('rejects a scene that is not JSON with a SourceError', async () => {
  const folder = folderWith({ 'game.scene.json': '{ "scene": 1,\n  "state": }' });
  const error = await loadGame(join(folder, 'game.scene.json')).catch((caught) => caught);
  expect(error).toBeInstanceOf(SourceError);
  expect(error.faults[0]).toMatchObject({ line: 2, column: 12 });
});
