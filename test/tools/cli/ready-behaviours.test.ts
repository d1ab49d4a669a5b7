import { expect, it } from 'vitest';
import { flowstage, folderWith } from './command.ts';

const CHART = `flowchart TD
  lie["idle()"] -.->|on onDragStart| held["idle()"]
  held -.->|on onDragEnd| lie
`;

function gameWith(state) {
  const sceneObjects = [
    { name: 'hero', behaviors: [{ name: 'KeyboardControl' }, { name: 'ClickToMove' }] },
    { name: 'dog', behaviors: [{ name: 'Follow', properties: { state } }] },
    {
      name: 'crate',
      sprites: [{ image: 'procedural_square' }],
      behaviors: [{ name: 'Draggable' }],
      flowChart: 'crate.mmd',
    },
  ];
  return folderWith({ 'game.scene.json': { scene: 1, sceneObjects }, 'crate.mmd': CHART });
}

it('check knows the ready behaviours, their events and their settings', async () => {
  expect(await flowstage(gameWith({ target: 'hero' }), 'check', 'game.scene.json', '--strict')).toMatchObject({
    code: 0,
  });
  const { code, stdout, stderr } = await flowstage(gameWith({ taget: 'hero' }), 'check', 'game.scene.json');
  expect(code).toBe(1);
  expect(stdout + stderr).toMatch(/game\.scene\.json:\d+:\d+: .*Follow: .*did you mean target/);
});

it('explore drags and steers', async () => {
  const call = ['explore', 'game.scene.json', '--runs', '8', '--steps', '200', '--jobs', '1', '--json'];
  const { stdout } = await flowstage(gameWith({ target: 'hero' }), ...call, '--always', 'objects.dog.y == 0');
  const { findings, unreached } = JSON.parse(stdout);
  expect(unreached).toEqual([]);
  expect(findings.map(({ kind }) => kind)).toEqual(['breach']);
});
