import { checksumOf, createWorld, defineBehavior, record, replay, SaveError, SceneObject } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { describe, expect, it } from 'vitest';

const CONTROLS = {
  jump: ['space', 'KeyZ', 'pad:a', 'touch:A'],
  fire: ['mouse:left', 'pad2:rt'],
  move: ['wasd', 'arrows', 'pad:leftStick', 'pad:dpad'],
  turn: { left: ['q'], right: ['e', 'pad:rightStick'] },
  next: ['pad:leftStick.down', 'ж'],
};
const chart = (...lines) => parseFlow(['flowchart TD', ...lines].join('\n'));

function game(scene = {}, options = {}) {
  const world = createWorld(options);
  world.load({ scene: 1, controls: CONTROLS, ...scene });
  const heard = [];
  for (const name of Object.keys(CONTROLS).flatMap((each) => [each, `${each}Released`]))
    world.event$(name).subscribe(() => heard.push(name));
  const send = (name, data) => {
    world.input(name, data);
    world.step();
    return heard.splice(0);
  };
  return {
    world,
    send,
    down: (keyName, code) => send('onKeyDown', { keyName, code }),
    up: (keyName, code) => send('onKeyUp', { keyName, code }),
    push: (control, value) => send('onControl', { control, value }),
  };
}

describe('a button', () => {
  it('is pressed once by two bindings and key repeat, and released with the last', () => {
    const { world, down, up, push } = game();
    expect([down('space'), down('space'), push('pad1:a', 1), up('space')]).toEqual([['jump'], [], [], []]);
    expect(world.held('jump')).toBe(true);
    expect(push('pad1:a', 0)).toEqual(['jumpReleased']);
    expect(world.held('jump')).toBe(false);
  });

  it('goes by place or by letter, in any script', () => {
    const { down } = game();
    expect([down('w', 'KeyZ'), down('q', 'KeyY'), down('ж', 'Semicolon')]).toEqual([['jump'], ['turn'], ['next']]);
  });

  it('reaches edges and handlers, even for a tap within one step', () => {
    const flowChart = chart('a["idle()"] -.->|on jump| b["world.jumps += 1"] --> a');
    const { world } = game({ state: { jumps: 0 }, sceneObjects: [{ flowChart }] });
    const calls = [];
    const on = { jump: (data) => void calls.push(data), jumpReleased: (data) => void calls.push(data) };
    world.add(new SceneObject({ behaviors: [defineBehavior({ name: 'Legs', on })] }));
    for (const name of ['onKeyDown', 'onKeyUp']) world.input(name, { keyName: 'space' });
    world.step();
    expect(world.state.jumps).toBe(1);
    expect(calls).toEqual([1, 0].map((value) => ({ control: 'jump', value })));
  });

  it('tells pads apart, reads a trigger, and takes a stick from halfway', () => {
    const { world, push } = game();
    expect([push('pad1:rt', 1), push('pad2:rt', 0.4), world.axis('fire')]).toEqual([[], ['fire'], 0.4]);
    expect(push('pad1:leftStick', { x: 0, y: 0.3 })).toEqual(['move']);
    expect(push('pad1:leftStick', { x: 0, y: 0.6 })).toEqual(['next']);
  });

  it('takes the mouse, unless an object consumes the press', () => {
    const { world, send } = game();
    const button = world.add(new SceneObject({ sprites: [{ image: 'procedural_square' }] }));
    Object.assign(button, { onMouseDown: () => true }).listenFor('onMouseDown');
    const at = (x) => ({ screenPosition: { x, y: 0 }, button: 0 });
    expect([send('onMouseDown', at(0)), send('onMouseUp', at(0))]).toEqual([[], []]);
    expect([send('onMouseDown', at(200)), send('onMouseUp', at(0))]).toEqual([['fire'], ['fireReleased']]);
  });

  it('is released by a blur', () => {
    const { send, down, push } = game();
    down('space');
    push('pad1:up', 1);
    expect(send('onBlur')).toEqual(['jumpReleased', 'moveReleased']);
  });
});

describe('an axis', () => {
  it('has one or two dimensions, and is never longer than 1', () => {
    const { world, down, push } = game();
    expect([world.axis('turn'), world.axis('move')]).toEqual([0, { x: 0, y: 0 }]);
    down('q');
    push('pad1:rightStick', { x: 0.25, y: 0.9 });
    expect(world.axis('turn')).toBe(-0.75);
    down('w');
    down('right');
    const { x, y } = world.axis('move');
    expect([x, y]).toEqual([expect.closeTo(Math.SQRT1_2, 12), expect.closeTo(-Math.SQRT1_2, 12)]);
    expect(Math.hypot(x, y)).toBeLessThanOrEqual(1);
    down('a');
    expect(world.axis('move')).toEqual({ x: 0, y: -1 });
  });

  it('can be pushed directly, and is read by charts with the pointer', () => {
    const flowChart = chart(
      `a["waitUntil(held('move'))"] --> b["world.read = [axis('move'), axis('turn'), pointer()]"]`,
    );
    const { world, push, send } = game({ sceneObjects: [{ flowChart }] });
    world.camera.setPosition({ x: 100, y: 0 });
    send('onMouseMove', { screenPosition: { x: 5, y: 7 } });
    expect([push('turn', -0.5), push('move', { x: 0, y: 1 })]).toEqual([['turn'], ['move']]);
    expect(world.state.read).toEqual([{ x: 0, y: 1 }, -0.5, { x: 105, y: 7 }]);
    expect(push('move', 0)).toEqual(['moveReleased']);
  });
});

describe('rebinding', () => {
  it('replaces one device, or all, and can be undone', () => {
    const { world, down, send } = game();
    down('space');
    world.rebind('jump', 'KeyJ');
    world.rebind('move.left', ['KeyH']);
    expect(send('tick')).toEqual(['jumpReleased']);
    expect(world.getBindings('jump')).toEqual(['KeyJ', 'pad:a', 'touch:A']);
    expect([down('a'), down('h'), down('j')]).toEqual([[], ['move'], ['jump']]);
    world.rebind('fire', 'pad:b');
    world.step();
    expect(world.getBindings('fire')).toEqual(['pad2:b', 'mouse:left']);
    world.resetControls();
    world.step();
    expect(world.getBindings('jump')).toEqual(CONTROLS.jump);
  });

  it('takes the next press in a chart, and that press does nothing else', () => {
    const flowChart = chart(
      `a["waitFor('turn')"] --> b["waitFor('onAnyPress')"] --> c["rebind('jump', event.binding)"] --> a`,
    );
    const { world, down, up, push } = game({ flowChart });
    expect([down('q'), down('q'), up('q'), down('j')]).toEqual([['turn'], [], ['turnReleased'], []]);
    up('j');
    expect(down('j')).toEqual(['jump']);
    down('q');
    push('pad3:x', 1);
    expect(world.getBindings('jump')).toEqual(['pad:x', 'KeyJ', 'touch:A']);
  });

  it('outlasts scenes, which keep the controls unless they give their own', () => {
    const { world, down } = game();
    world.rebind('jump', 'KeyJ');
    world.load({ scene: 1 });
    expect(down('j')).toEqual(['jump']);
    world.load({ scene: 1, controls: { ok: ['enter'] } });
    expect(down('k')).toEqual(['jumpReleased']);
    expect(() => world.held('jump')).toThrow('there is no control "jump"');
    world.load({ scene: 1, controls: CONTROLS });
    expect(world.getBindings('jump')[0]).toBe('KeyJ');
  });
});

describe('stored runs', () => {
  it('are saved and rewound with what is held and rebound', () => {
    const { world, push } = game();
    world.rebind('jump', 'pad:b');
    push('pad1:b', 0);
    push('pad1:b', 1);
    const [save, mark, sum] = [JSON.stringify(world.snapshot()), world.checkpoint(), checksumOf(world)];
    world.resetControls();
    push('pad1:b', 0);
    world.rewind(mark);
    const other = game();
    other.world.restore(save);
    for (const each of [{ world, push }, other]) {
      expect([checksumOf(each.world), each.world.held('jump')]).toEqual([sum, true]);
      expect(each.push('pad1:b', 0)).toEqual(['jumpReleased']);
    }
  });

  it('replay', () => {
    const flowChart = chart(`a["waitFor('jump')"] --> b["moveBy(axis('move').x * 9, 1, 600)"] --> a`);
    const build = () => game({ sceneObjects: [{ name: 'hero', flowChart }] });
    const { world, down, push } = build();
    const recorder = record(world);
    world.rebind('jump', 'KeyJ');
    push('pad1:leftStick', { x: 0.5, y: 0 });
    down('j');
    world.step(5);
    expect(world.get('hero').getPosition()).toEqual({ x: 4.5, y: 1 });
    const again = replay(() => build().world, JSON.stringify(recorder.stop()));
    expect([again.divergence, checksumOf(again.world)]).toEqual([undefined, checksumOf(world)]);
  });

  it("take a changed scene's controls, and keep the player's", () => {
    const old = game();
    old.world.rebind('fire', 'KeyF');
    old.world.step();
    const { world, down } = game({ controls: { ...CONTROLS, jump: ['KeyX'] } });
    world.restore(old.world.snapshot());
    world.step();
    expect([down('space'), down('x'), down('f')]).toEqual([[], ['jump'], ['fire']]);
  });

  it('take the changed controls of a scene that has been left', () => {
    const inArena = (controls) => {
      const world = createWorld({ scenes: { title: { scene: 1, controls }, arena: { scene: 1 } } });
      for (const name of ['title', 'arena']) {
        world.changeScene(name);
        world.step();
      }
      return world;
    };
    const world = inArena({ jump: ['KeyX'] });
    world.restore(inArena({ jump: ['space'] }).snapshot());
    expect(world.getBindings('jump')).toEqual(['KeyX']);
  });

  it('hold nothing for a game without controls, and are refused if damaged', () => {
    expect(createWorld().snapshot()).not.toHaveProperty('controls');
    const { world } = game();
    const save = world.snapshot();
    for (const damage of [{ levels: [['pad:a', 7]] }, { rebound: { jump: 3 } }, { down: null }])
      expect(() => world.restore({ ...save, controls: { ...save.controls, ...damage } })).toThrow(SaveError);
  });
});

describe('in a scene that lacks a control', () => {
  function twoScenes(controls) {
    const arena = { scene: 1, controls: CONTROLS };
    const world = createWorld({ scenes: { arena, title: { scene: 1, controls } } });
    world.load(arena);
    const go = (name) => {
      world.changeScene(name);
      world.step();
    };
    return { world, go };
  }

  it.each([
    ['jump', 1, 0, { confirm: ['enter'] }],
    ['jump', 1, 0, {}],
    ['pad1:a', 1, 0, {}],
    ['move', { x: 1, y: 0 }, { x: 0, y: 0 }, { confirm: ['enter'] }],
  ])('the release of %s still counts', (control, pushed, atRest, controls) => {
    const { world, go } = twoScenes(controls);
    world.input('onControl', { control, value: pushed });
    go('title');
    world.input('onControl', { control, value: atRest });
    go('arena');
    expect([world.held('jump'), world.held('move')]).toEqual([false, false]);
  });

  it('a loss of focus still releases it', () => {
    const { world, go } = twoScenes({});
    world.input('onControl', { control: 'jump', value: 1 });
    go('title');
    world.input('onBlur');
    go('arena');
    expect(world.held('jump')).toBe(false);
  });
});

describe('mistakes', () => {
  it.each([
    [{ jump: ['spcae'] }, 'controls.jump[0]: there is no key or button "spcae": did you mean space?'],
    [{ jump: ['W'] }, 'did you mean w?'],
    [{ jump: ['pad:strat'] }, 'did you mean pad:start?'],
    [{ jump: ['gamepad:a'] }, 'use one of mouse:, touch:, pad:'],
    [{ move: { left: ['touch:leftstick'] } }, 'did you mean touch:leftStick?'],
    [{ move: { lfet: ['a'] } }, 'did you mean left?'],
    [{ move: {} }, 'an axis needs left, right, up or down'],
    [{ jump: 'space' }, 'must be a list of bindings'],
    [{ jump: [3] }, 'must be a string'],
    [{ onClick: ['a'] }, "a control's name must be one word"],
  ])('in the scene: %j', (controls, message) => {
    expect(() => game({ controls })).toThrow(message);
  });

  it('in calls', () => {
    const { world, push } = game();
    expect(() => world.held('jmup')).toThrow('did you mean jump?');
    expect(() => world.rebind('move', 'KeyA')).toThrow('such as move.left');
    expect(() => world.rebind('jump', 'pad:z')).toThrow('no key or button "pad:z"');
    expect(() => world.input('onControl', { control: 'jump', value: 2 })).toThrow('from -1 to 1');
    expect(() => push('jmup', 1)).toThrow('did you mean jump?');
  });
});
