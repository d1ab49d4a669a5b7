import { checksumOf, createWorld, defineNode, SceneObject, TextSprite } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { buildWorld } from '../../../tools/cli/game/build-world.ts';
import { mathsSample, seededWorld } from './seeded-run.ts';

// This runs in every JavaScript engine, so it uses nothing of Node's or of a browser's.

const KEYS = ['space', 'left', 'up', 'right', 'down'];
const TEXTS = [
  '「こんにちは、世界。」ちょっと待って',
  'well-known 👩‍👩‍👧 🇯🇵🇫🇷 e\u0301\u00a0x',
  'नमस्ते क्षत्रिय مرحبا بالعالم',
];

/** A checksum for each second of random keys and clicks. Half way, the run passes through a save. */
function play(world, seconds: number): unknown[] {
  const player = createWorld({ seed: 9 });
  return Array.from({ length: seconds }, (_, second) => {
    if (second === seconds / 2) world.restore(JSON.stringify(world.snapshot()));
    const keyName = KEYS[second % KEYS.length];
    const screenPosition = second === 0 ? { x: 0, y: 28 } : { x: player.random() * 800 - 400, y: second * 25 - 250 };
    for (const name of ['onMouseDown', 'onMouseUp', 'onClick']) world.input(name, { screenPosition, button: 0 });
    world.input('onKeyDown', { keyName });
    world.step(40);
    world.input('onKeyUp', { keyName });
    world.step(20);
    return checksumOf(world);
  });
}

/** Each engine words these errors in its own way. */
function errorsWorld() {
  const mistakes = [(none) => none.x, (none) => none(), () => new Array(-1), () => JSON.parse('{'), () => BigInt(0.5)];
  const nodes = [defineNode({ name: 'slip', args: { n: 'number' }, run: ({ n }) => void mistakes[n](undefined) })];
  const world = createWorld({ nodes });
  for (const n of mistakes.keys()) {
    const text = `flowchart LR\n a["slip(${n})"] -->|error| b["self.state.message = event.message"]`;
    world.add(new SceneObject({ flowChart: parseFlow(text, { nodes }) }));
  }
  return world;
}

function textLayouts(): unknown[] {
  const world = createWorld();
  return TEXTS.map((text) => {
    const label = new TextSprite({ text: '', font: '20px sans-serif', maxWidth: 70 });
    const flowChart = { nodes: { say: { do: 'typeText', with: { text, speed: 20 } } } };
    world.add(new SceneObject({ sprites: [label], flowChart }));
    return Array.from({ length: 20 }, () => {
      world.step(3);
      return [label.getText(), label.getNumLines(), label.getSize()];
    });
  });
}

/** What must be the same everywhere, as JSON text. Each game is a `GameData` and its bundled scripts. */
export async function engineRuns(games): Promise<string> {
  const results = {
    maths: checksumOf(createWorld({ state: { values: mathsSample() } })),
    motion: play(seededWorld(), 6),
    errors: play(errorsWorld(), 2),
    text: textLayouts(),
  };
  for (const { name, game, runScripts } of games) results[name] = play(await buildWorld(game, runScripts), 20);
  return JSON.stringify(results);
}
