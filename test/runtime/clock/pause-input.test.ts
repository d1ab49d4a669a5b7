import { ClickToMove, createWorld, Draggable, KeyboardControl, SceneObject } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { describe, expect, it } from 'vitest';

const chart = (...lines) => parseFlow(['flowchart TD', ...lines].join('\n'));
const sprites = [{ image: 'procedural_square' }];
const at = (x) => ({ screenPosition: { x, y: 0 }, button: 0 });
const PAUSER = chart(
  `a["waitFor('pause')"] --> b["pauseClock()"] --> c["waitFor('pause')"] --> d["resumeClock()"] --> a`,
);
const GUN = chart(
  'rest["idle()"] -.->|on fire| on["self.state.firing = true; self.state.shots += 1"] --> hold["idle()"]',
  'hold -.->|on fireReleased| off["self.state.firing = false"] --> rest',
);

function game(scene = {}) {
  const world = createWorld();
  world.load({
    scene: 1,
    controls: { fire: ['space'], pause: ['esc'], move: ['wasd'] },
    flowChart: PAUSER,
    sceneObjects: ['main', 'ui'].map((clock) => ({ name: clock, clock, sprites, flowChart: GUN, state: { shots: 0 } })),
    ...scene,
  });
  const send = (name, data) => {
    world.input(name, data);
    world.step();
  };
  const [down, up] = ['onKeyDown', 'onKeyUp'].map((name) => (keyName) => send(name, { keyName }));
  const tap = (key) => [down(key), up(key)];
  return { world, send, down, up, tap };
}

function log(object, ...names) {
  const heard = [];
  for (const name of names) object.event$(name).subscribe(() => heard.push(name));
  return heard;
}

describe('a pause that blocks input', () => {
  it('is begun and ended by a chart of the scene, while another clock still hears', () => {
    const { world, tap } = game();
    tap('esc');
    tap('space');
    expect([world.clock().paused, world.get('main').state.shots, world.get('ui').state.shots]).toEqual([true, 0, 1]);
    tap('esc');
    tap('space');
    expect([world.clock().paused, world.get('main').state.shots]).toEqual([false, 1]);
  });

  it('is not what a plain pause does', () => {
    const { world, tap } = game();
    world.clock().pause();
    tap('space');
    expect(world.get('main').state.shots).toBe(1);
  });

  it('keeps keys and pointers away, and controls read as nothing', () => {
    const { world, tap, down, send } = game();
    const object = world.get('main');
    const heard = log(object, 'onKeyDown', 'onClick', 'onMouseIn', 'fire', 'ping');
    world.clock().pause({ blockInput: true });
    tap('x');
    down('d');
    for (const name of ['onClick', 'fire', 'ping']) send(name, at(0));
    object.setFlowChart(chart(`a["world.read = [held('move'), axis('move'), isKeyDown('d')]"]`));
    expect(heard).toEqual(['ping']);
    expect(world.state.read).toEqual([false, { x: 0, y: 0 }, false]);
    expect([world.held('move'), world.held('move', object)]).toEqual([true, false]);
  });

  it('keeps away the press that ends it', () => {
    const { world, tap } = game({ controls: { fire: ['space'], pause: ['esc', 'space'] } });
    const heard = log(world.get('main'), 'pause', 'fire');
    tap('esc');
    heard.length = 0;
    tap('space');
    expect([world.clock().paused, heard]).toEqual([false, []]);
  });

  it('makes up for a release when it ends, even after a save or a rewind', () => {
    const first = game();
    first.down('space');
    first.tap('esc');
    first.up('space');
    first.tap('space');
    const [save, mark] = [JSON.stringify(first.world.snapshot()), first.world.checkpoint()];
    first.tap('esc');
    first.world.rewind(mark);
    const second = game();
    second.world.restore(save);
    for (const { world, tap } of [first, second]) {
      expect([world.clock().blocksInput, world.get('main').state.firing]).toEqual([true, true]);
      tap('esc');
      expect(world.get('main').state).toEqual({ firing: false, shots: 1 });
    }
  });

  it('makes up for keys and buttons, but not for those pressed during it', () => {
    const { world, down, up, tap, send } = game();
    const heard = log(world.get('main'), 'onKeyUp', 'onMouseUp');
    down('x');
    send('onMouseDown', at(0));
    world.clock().pause({ blockInput: true });
    up('x');
    tap('y');
    send('onMouseUp', at(0));
    expect(heard).toEqual([]);
    world.clock().resume();
    world.step(2);
    expect(heard).toEqual(['onKeyUp', 'onMouseUp']);
  });

  it('ends with a change of scene, which keeps the controls', () => {
    const { world, tap } = game();
    const sceneObjects = [{ name: 'gun', flowChart: GUN, state: { shots: 0 } }];
    world.register({ scenes: { cave: { scene: 1, clocks: { main: { scale: 2 } }, sceneObjects } } });
    tap('esc');
    world.changeScene('cave');
    world.step();
    tap('space');
    expect([world.clock().scale, world.get('gun').state.shots]).toEqual([2, 1]);
  });

  it('reaches the ready behaviours', () => {
    const { world, down, send } = game({ sceneObjects: [] });
    const [keyed, clicked, dragged] = [KeyboardControl, ClickToMove, Draggable].map((each) =>
      world.add(new SceneObject({ sprites, behaviors: [each] })),
    );
    const heard = log(dragged, 'onDragEnd');
    send('onMouseDown', at(0));
    world.clock().pause({ blockInput: true });
    down('d');
    for (const name of ['onMouseMove', 'onMouseUp', 'onMouseDown', 'onClick']) send(name, at(200));
    expect([keyed.isMoving(), clicked.isMoving(), dragged.getPosition().x, heard.length]).toEqual([false, false, 0, 1]);
    world.clock().resume();
    world.step(2);
    expect([keyed.isMoving(), dragged.getPosition().x]).toEqual([true, 0]);
  });
});

describe("a clock's first scale", () => {
  it('comes from the scene, and from a patch that adds it', () => {
    const { world } = game({ clocks: { ui: { scale: 0.5 } } });
    expect(world.clock('ui').scale).toBe(0.5);
    world.restore(game().world.snapshot());
    expect(world.clock('ui').scale).toBe(0.5);
    expect(() => game({ clocks: { ui: { scale: -1 } } })).toThrow('clocks.ui.scale');
  });
});
