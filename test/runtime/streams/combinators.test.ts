import fc from 'fast-check';
import { defineBehavior, defineNode, loop, SceneObject, sequence, together } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { concat, defer, merge, repeat, tap } from 'rxjs';
import { expect, test } from 'vitest';
import { inspectWorld } from '../../../runtime/inspect.ts';
import { reopen } from '../save/reopen.ts';
import { box, clip, stage } from '../stage.ts';

const LEAVES = [
  (o, n) => o.moveTo$(n, -n, 90),
  (o, n) => o.moveBy$(n % 5, 2, 60),
  (o, n) => o.wait$(n * 9),
  (o, n) => (n % 2 ? o.face$(n, 30) : o.rotateTo$(n, -40)),
  (o, n) => o[n % 2 ? 'fadeIn$' : 'fadeOut$'](n / 100),
  (o, n) => o.tween$({ position: { x: n, y: 1 }, opacity: 0.5 }, n * 7, 'cubic'),
  (o) => o.playAnimation$('run'),
  (o, n) => o.followPath$('ring', n % 2 === 0, 2),
  (o) => o.steer$('ring', 400, { loop: false, force: 50 }),
  (o, n) => o.process$('tick', { n }),
  (_, n, world) => world.camera.moveTo$({ x: n, y: 0 }, 200),
];

const { plan: anyPlan } = fc.letrec((tie) => ({
  plan: fc.oneof(
    { maxDepth: 3, depthSize: 'large' },
    fc.tuple(fc.nat(LEAVES.length - 1), fc.nat(2), fc.nat(12)),
    fc.record({ kind: fc.constantFrom('sequence', 'together'), parts: fc.array(tie('plan'), { maxLength: 3 }) }),
    fc.record({ part: tie('plan'), times: fc.nat(3) }),
  ),
}));

const OURS = { sequence, together, loop };
const RXJS = { sequence: concat, together: merge, loop: (action, times) => action.pipe(repeat(times)) };

function build(plan, world, forms = OURS) {
  if (Array.isArray(plan)) return LEAVES[plan[0]](world.get('abc'[plan[1]]), plan[2], world);
  if (plan.part) return forms.loop(build(plan.part, world, forms), plan.times);
  return forms[plan.kind](...plan.parts.map((part) => build(part, world, forms)));
}

function cast(options) {
  const scene = stage(options);
  const nodes = [0, 9].map((x) => ({ position: { x, y: x }, duration: 0.1, distance: 8 }));
  scene.world.load({ scene: 1, paths: [{ name: 'ring', nodes }] });
  for (const name of 'abc') scene.add({ name, sprites: [box(9, 9, { animations: { run: clip(3, 30) } })] });
  return scene;
}

const DISTURBANCES = [
  () => {},
  (world) => world.get('b').moveTo(3, 3, 50),
  (world) => world.remove('c'),
  (world) => Object.assign(world.clock(), { scale: 0.7 }),
];
const anyDisturbance = fc.tuple(fc.nat(DISTURBANCES.length - 1), fc.nat(20));

function play(world, [which, at], until = 40) {
  const trace = [];
  const subscription = world.trace$.subscribe((entry) => trace.push(JSON.stringify(entry)));
  while (world.stepCount < until) {
    if (world.stepCount === at) DISTURBANCES[which](world);
    world.step();
    trace.push(JSON.stringify(world.objects().map((object) => [object.getPosition(), object.getRotation()])));
  }
  subscription.unsubscribe();
  return trace;
}

test('they do and emit what concat, merge and repeat do', () => {
  const property = fc.property(anyPlan, anyDisturbance, (plan, disturbance) => {
    const [ours, theirs] = [OURS, RXJS].map((forms) => {
      const { world, watch, note, log } = cast();
      const source = build(plan, world, forms).pipe(tap((value) => note(JSON.stringify(value))));
      // Inside a call, as in a handler, so that RxJS too hears of no end before all have started.
      world.event$('go').subscribe(() => watch(source));
      world.emit('go');
      return [play(world, disturbance), log];
    });
    expect(ours).toEqual(theirs);
  });
  fc.assert(property, { seed: 16, numRuns: Number(process.env.SAVE_RUNS ?? 150) });
});

test.each(['run', 'an effect', 'a node'])('in %s, a save or a rewind at any step gives the unbroken run', (way) => {
  const property = fc.property(anyPlan, anyDisturbance, fc.nat(25), (plan, disturbance, at) => {
    const endless = (world) => loop(sequence(build(plan, world), world.get('a').wait$(20)));
    // After a restore, an object that it names may have gone; the saved description is what counts.
    const Acts = defineBehavior({
      name: 'Acts',
      effects: ({ world }) => [endless(world.get('c') ? world : cast().world)],
    });
    const act = defineNode({ name: 'act', run: (_, { world }) => endless(world) });
    const options = { behaviors: [Acts], nodes: [act] };
    const { world, errors } = cast(options);
    const a = world.get('a');
    if (way === 'run') a.run(endless(world));
    else if (way === 'an effect') a.addBehavior(Acts);
    else a.setFlowChart(parseFlow('flowchart LR\n a["act()"] -->|interrupted| b["idle()"]', options));
    play(world, disturbance, at);
    const [checkpoint, later] = [world.checkpoint(), reopen(world, options)];
    expect([later.save.unsaved, later.save.restarted]).toEqual([[], []]);
    const wanted = [play(world, disturbance), world.snapshot()];
    world.rewind(checkpoint);
    for (const each of [later.world, world]) expect([play(each, disturbance), each.snapshot()]).toEqual(wanted);
    expect([errors, later.errors]).toEqual([[], []]);
  });
  fc.assert(property, { seed: 16, numRuns: Number(process.env.SAVE_RUNS ?? 40) });
});

test('what run returns cancels it, even after a rewind has brought it back from its end', () => {
  const { world, add } = stage();
  const a = add();
  const walk = a.run(sequence(a.moveBy$(5, 0, 60), a.moveBy$(5, 0, 60)));
  const checkpoint = world.checkpoint();
  world.step(20);
  expect([walk.closed, a.getPosition().x]).toEqual([true, 10]);
  world.rewind(checkpoint);
  world.step(7);
  walk.unsubscribe();
  world.step(7);
  expect(a.getPosition().x).toBe(7);
  expect(world.snapshot().objects[0].runs).toBeUndefined();
});

test('one that waits for an object to be added is saved too', () => {
  const { world, add } = stage();
  const [late, a] = [new SceneObject({ name: 'late' }), add({ name: 'a' })];
  a.late = late;
  a.run(sequence(late.moveBy$(3, 0, 60), a.moveBy$(2, 0, 60)));
  late.run(late.rotateTo$(1, 60));
  const after = reopen(world);
  expect(after.save.unsaved).toEqual([]);
  after.world.add(after.world.get('a').late);
  after.world.step(5);
  const [first, second] = after.world.objects();
  expect([first.getPosition().x, second.getPosition().x, second.getRotation()]).toEqual([2, 3, 1]);
});

test('any other Observable works among them, and is listed', () => {
  const { world, add } = stage();
  const a = add({ name: 'a' });
  a.run(loop(sequence(defer(() => a.moveTo$(a.getPosition().x + 2, 0, 60))), 2));
  expect(world.saveGaps().unsaved).toEqual(['object "a": a subscription made with run']);
  world.step(9);
  expect(a.getPosition().x).toBe(4);
});

test('mistakes are named', () => {
  const { world, add, errors } = stage();
  const a = add({ name: 'a' });
  expect(() => sequence(a.stopMoving())).toThrow('sequence: each action must be a $ action or an Observable');
  expect(() => loop(a.wait$(1), 1.5)).toThrow('loop: times');
  a.run(loop(a.process$('tick')));
  a.run(sequence(a.wait$(0), together(a.moveBy$(9, 0, 60), a.playAnimation$('jump'))));
  world.step(3);
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringContaining('loop: nothing in it takes time'),
    expect.stringContaining('no animation named "jump"'),
  ]);
  expect(a.getPosition().x).toBe(0);
});

test('a handler that a sequence calls may cancel it', () => {
  const { world, add } = stage();
  const a = add();
  const walk = a.run(loop(sequence(a.moveBy$(1, 0, 60), a.process$('arrive'))));
  a.arrive = () => a.getPosition().x === 3 && walk.unsubscribe();
  world.step(9);
  expect(a.getPosition().x).toBe(3);
});

test.each([
  ['started', 9e9],
  ['running', []],
  ['parts', [{ kind: 'moveTo', object: 0, args: [1, 1, -1] }]],
  ['parts', [{ kind: 'explode', args: [] }]],
])('a save whose sequence has a damaged %s is refused', (key, value) => {
  const { world, add } = stage();
  const a = add();
  a.run(sequence(a.wait$(100), a.wait$(100)));
  const save = world.snapshot();
  save.objects[0].runs[0].segments[0].activities[0][key] = value;
  expect(() => world.restore(save)).toThrow('the save is damaged');
  expect(world.objects()).toEqual([a]);
});

test('tools see where it stands', () => {
  const { world, add } = stage();
  const a = add();
  a.run(loop(sequence(a.wait$(100), a.moveBy$(10, 0, 60)), 2));
  world.step(11);
  const running = [{ kind: 'move', progress: expect.closeTo(0.5), running: [] }];
  const place = { part: 2, parts: 2, pass: 1, times: 2 };
  expect(inspectWorld(world).actors()[0].effects()).toEqual([
    {
      behavior: undefined,
      exact: true,
      activities: [{ kind: 'loop', progress: expect.closeTo(0.375), place, running }],
    },
  ]);
});
