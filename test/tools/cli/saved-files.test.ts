import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loadProject } from '../../../tools/cli/project/load-project.ts';
import { readInputs, send } from '../../../tools/cli/run/inputs.ts';
import { folderWith } from './command.ts';

const json = (value) => JSON.stringify(value, null, 2);
const FILES = {
  'jeu é.scene.json': json({
    scene: 1,
    flows: ['mes plans/pas.flow.json', 'mes plans/猫.md'],
    sceneObjects: [{ name: 'Zoë', flowChart: 'mes plans/début.mmd' }],
  }),
  'mes plans/début.mmd': `flowchart TD\n  a["waitFor('départ')"] --> b["run('pas')"]\n  b --> c["run('猫')"]\n`,
  'mes plans/pas.flow.json': json({ nodes: { a: { do: 'setPosition', with: { x: 7, y: 0 } } } }),
  'mes plans/猫.md': `# Chat\n\n\`\`\`mermaid\nflowchart TD\n  a["world.said = 'мяу'"]\n\`\`\`\n`,
  'inputs.json': json([{ step: 1, name: 'départ' }]),
};
const same = (text) => text;
const shout = (text) => text.replace(/\.(scene\.json|flow\.json|json|mmd|md)\b/g, (found) => found.toUpperCase());

async function play(change, rename = same) {
  const files = Object.entries(FILES).map(([name, text]) => [rename(name), change(text, name)]);
  const folder = folderWith(Object.fromEntries(files));
  const world = await (await loadProject(join(folder, rename('jeu é.scene.json')))).createWorld();
  for (const input of readInputs(join(folder, rename('inputs.json')), {})) send(world, input);
  world.step();
  return [world.get('Zoë').getPosition().x, world.state.said];
}

describe('charts, scenes and inputs as people save them', () => {
  it.each([
    ['nothing unusual', same],
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 and no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['tabs', (text) => text.replaceAll('  ', '\t')],
    [
      'comments and trailing commas',
      (text, name) => (name.endsWith('json') ? `// é\n${text.replace(/\n(\s*[}\]])/g, ', /* c */\n$1')}` : text),
    ],
    ['upper-case extensions', shout, shout],
  ])('give the same run with %s', async (_, change, rename?) => {
    expect(await play(change, rename)).toEqual([7, 'мяу']);
  });

  it.each([
    ['a legacy code page', 'mes plans/début.mmd', (text) => Buffer.from(text, 'latin1'), /mmd:2:16: .*code page/],
    ['curly quotes', 'mes plans/début.mmd', (text) => text.replace(/"(.*?)"/, '“$1”'), /mmd:2:\d+: .*curly/],
    [
      'a duplicate key',
      'inputs.json',
      (text) => text.replace('"step"', '"step": 2, "step"'),
      /json:3:16: duplicate key/,
    ],
  ])('name the cause of %s', async (_, file, change, message) => {
    await expect(play((text, name) => (name === file ? change(text) : text))).rejects.toThrow(message);
  });
});
