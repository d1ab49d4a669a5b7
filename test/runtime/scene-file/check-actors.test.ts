import { createWorld } from 'flowstage';
import { describe, expect, it } from 'vitest';

const later = (node) => ({ nodes: { first: { do: 'wait', with: { ms: 1 }, next: 'it' }, it: node } });
const jump = { do: 'playAnimation', with: { name: 'jump' } };
const sprites = [{ animations: { walk: {} } }];
const load = (scene) => () => createWorld().load({ scene: 1, ...scene });

describe('world.load', () => {
  it("refuses a node with no target that the scene's own chart runs", () => {
    const flows = [{ name: 'sub', ...later({ do: 'remove' }) }];
    expect(load({ flows, flowChart: later({ do: 'run', with: { flow: 'sub' } }) })).toThrow(
      /flows\[0\].*give it a target/,
    );
  });

  it('refuses an animation that no code in the game could add', () => {
    expect(load({ sceneObjects: [{ name: 'a', sprites, flowChart: later(jump) }] })).toThrow(
      'no animation named "jump"',
    );
    expect(load({ sceneObjects: [{ sprites, behaviors: [class Tailor {}], flowChart: later(jump) }] })).not.toThrow();
  });

  it('leaves room for objects and sprites that its caller adds later', () => {
    expect(load({ flowChart: later({ do: 'remove', with: { target: 'guest' } }) })).not.toThrow();
    expect(load({ sceneObjects: [{ flowChart: later(jump) }] })).not.toThrow();
  });
});
