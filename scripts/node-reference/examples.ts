import type { builtInSignatures } from '../../flows/nodes/built-in.ts';
import { INPUT_EXAMPLES } from './input-examples.ts';

/** A chart that shows one kind of node, and what it does on `EXAMPLE_SCENE`. The tests hold it to that. */
export interface NodeExample {
  /** The lines of a Mermaid flowchart, without the first. */
  readonly chart: readonly string[];
  /** An event that the object gets, just after a step. */
  readonly event?: { readonly step: number; readonly name: string; readonly data?: object };
  /** The step at which the chart ends. */
  readonly ends: number;
  /** An expression that is true then. */
  readonly leaves?: string;
  /** A line that it has logged by then. */
  readonly logs?: string;
  readonly remark?: string;
}

/** The chart that the example of `run` runs. */
export const SUB_CHART = [
  '%% name: knock',
  '%% vars: { ms: 100 }',
  'listen["waitFor(\'answer\', vars.ms)"] -->|timeout| giveUp["finish(\'nobody\')"]',
];

export const EXAMPLE_SCENE = {
  scene: 1,
  state: { score: 0 },
  controls: { jump: ['space', 'pad:a'], move: ['wasd', 'pad:leftStick'] },
  scenes: { cave: { scene: 1, sceneObjects: [{ name: 'bat' }] } },
  paths: [{ name: 'lane', nodes: [{ position: { x: 0, y: 0 }, duration: 2 }, { position: { x: 200, y: 0 } }] }],
  sceneObjects: [
    {
      name: 'hero',
      state: { hp: 3, mood: 'angry' },
      sprites: [
        { image: 'procedural_square', animations: { wave: { numCells: { x: 4, y: 1 }, speed: 8 } } },
        { type: 'TextSprite' },
      ],
    },
    { name: 'door', tags: ['wood'], position: { x: 90, y: 0 } },
    { name: 'coin', isTemplate: true, state: { worth: 1 }, sprites: [{ image: 'procedural_circle' }] },
  ],
} as const;

export const EXAMPLES: Readonly<Record<keyof typeof builtInSignatures, NodeExample>> = {
  ...INPUT_EXAMPLES,
  wait: { chart: ['nap["wait(500)"]'], ends: 30 },
  waitFor: {
    chart: [
      'listen["waitFor(\'hit\', 2000, event.damage > 0)"] --> hurt["self.state.hp -= event.damage"]',
      'listen -->|timeout| heal["self.state.hp += 1"]',
    ],
    event: { step: 10, name: 'hit', data: { damage: 2 } },
    ends: 10,
    leaves: 'self.state.hp == 1',
  },
  waitUntil: {
    chart: ['go["setVelocity(60, 0)"] --> near["waitUntil(self.x >= 45)"] --> halt["setVelocity(0, 0)"]'],
    ends: 45,
    leaves: 'self.x == 45',
  },
  resume: {
    chart: ['walk["moveTo(90, 0, 60)"] -.->|on hit| flinch["wait(250)"] --> back["resume()"]'],
    event: { step: 30, name: 'hit' },
    ends: 105,
    leaves: 'self.x == 90',
  },
  idle: {
    chart: ['sleep["idle()"] -.->|on noise| wake["log(\'Who is there?\')"]'],
    event: { step: 20, name: 'noise' },
    ends: 20,
    logs: 'Who is there?',
  },
  mark: { chart: ['first([Morning]) --> nap["wait(100)"] --> last([Evening])'], ends: 6 },
  branch: {
    chart: ['weak{"self.state.hp < 2"} -->|yes| flee["moveBy(-60, 0, 60)"]', 'weak -->|no| fight["moveBy(30, 0, 60)"]'],
    ends: 30,
    leaves: 'self.x == 30',
  },
  switch: {
    chart: [
      'mood{"switch(self.state.mood)"} -->|angry| shout["log(\'Go away\')"]',
      'mood -->|default| nod["log(\'Hello\')"]',
    ],
    ends: 0,
    logs: 'Go away',
  },
  random: {
    chart: [
      'pick{"random({ common: 9, rare: 1 })"} -->|common| one["world.score += 1"]',
      'pick -->|rare| ten["world.score += 10"]',
    ],
    ends: 0,
    leaves: 'world.score == 1 || world.score == 10',
  },
  repeat: {
    chart: ['thrice["repeat(3)"] -->|each| hop["moveBy(10, 0, 60)"]', 'thrice --> rest["wait(500)"]'],
    ends: 60,
    leaves: 'self.x == 30',
    remark: 'An edge from the end of the body back to the `repeat` node is allowed, and just ends the pass.',
  },
  forEach: {
    chart: [
      '%% vars: { stop: null }',
      'tour["forEach([{ x: 30, y: 0 }, { x: 30, y: 60 }], \'stop\')"] -->|each| go["moveTo(vars.stop.x, vars.stop.y, 60)"]',
    ],
    ends: 90,
    leaves: 'self.x == 30 && self.y == 60',
  },
  all: {
    chart: [
      'both["all()"] -->|each| walk["moveTo(60, 0, 60)"] & fade["fadeOut(0.5)"]',
      'both --> gone["log(\'gone\')"]',
    ],
    ends: 60,
    logs: 'gone',
  },
  race: {
    chart: ['first["race()"] -->|each| walk["moveTo(600, 0, 60)"] & patience["wait(500)"]'],
    ends: 30,
    leaves: 'self.x == 30',
  },
  run: {
    chart: ['ask["run(\'knock\', { ms: 1000 })"] -->|nobody| sigh["log(\'Nobody home\')"]'],
    ends: 60,
    logs: 'Nobody home',
    remark: 'The sub-chart has its own variables. Events go to it first, and then to the `run` node.',
  },
  finish: {
    chart: [
      'both["all()"] -->|each| walk["moveTo(600, 0, 60)"] & fuse["wait(250)"]',
      'fuse --> stop["finish(\'late\')"]',
    ],
    ends: 15,
    leaves: 'self.x == 15',
  },
  set: {
    chart: ['%% vars: { bonus: 5 }', 'reward["vars.bonus *= 2; world.score += vars.bonus; self.state.hp = 9"]'],
    ends: 0,
    leaves: 'world.score == 10 && self.state.hp == 9',
    remark: 'In Mermaid the label is the assignments themselves. A new key of `world` or `self.state` may be written.',
  },
  emit: {
    chart: [
      'shout["emit(\'alarm\', { level: 2 }, \'*\')"] --> hear["waitFor(\'alarm\')"] --> note["world.score = event.level"]',
    ],
    ends: 0,
    leaves: 'world.score == 2',
    remark: 'A chart hears its own event once it has come to rest. In a chart of the scene, `to` defaults to all.',
  },
  call: {
    chart: ['go["setVelocity(60, 0)"] --> nap["wait(500)"] --> halt["call(\'stopMoving\')"] --> rest["wait(500)"]'],
    ends: 60,
    leaves: 'self.x == 30',
  },
  log: { chart: ['say["log(\'hp is \' + self.state.hp)"]'], ends: 0, logs: 'hp is 3' },
  moveTo: { chart: ['go["moveTo(30, 0, 60)"] --> on["moveTo(objects.door, 60)"]'], ends: 90, leaves: 'self.x == 90' },
  moveBy: { chart: ['slide["moveBy(0, -30, 60, \'door\')"]'], ends: 30, leaves: 'objects.door.y == -30' },
  rotateTo: { chart: ['turn["rotateTo(PI, PI)"]'], ends: 60, leaves: 'self.rotation == PI' },
  face: { chart: ['glance["face(-PI / 2, PI)"]'], ends: 30, leaves: 'self.rotation == 1.5 * PI' },
  followPath: { chart: ['patrol["followPath(\'lane\', 2)"]'], ends: 60, leaves: 'self.x == 200' },
  steer: {
    chart: ['drive["steer(\'lane\', 120, { force: 120, orient: true, loop: false })"]'],
    ends: 101,
    leaves: 'self.x == 200 && self.rotation == PI / 2',
  },
  playAnimation: { chart: ["greet[\"playAnimation('wave', 'ping-pong')\"]"], ends: 60 },
  fadeIn: { chart: ['appear["fadeIn(0.25)"]'], ends: 15 },
  fadeOut: { chart: ['vanish["fadeOut(2)"]'], ends: 120 },
  tween: {
    chart: ['swoop["tween({ position: { x: 100, y: 50 }, opacity: 0.5 }, 400, \'cubic-out\')"]'],
    ends: 24,
    leaves: 'self.x == 100 && self.y == 50',
  },
  typeText: {
    chart: ['greet["typeText(\'Who goes there?\', 30)"]'],
    ends: 30,
    remark:
      'A word that will wrap starts on its new line. Cancelling leaves the letters typed so far. ' +
      'Another `typeText`, or a `setText`, interrupts it.',
  },
  moveCamera: { chart: ['pan["moveCamera(300, 400, 500)"]'], ends: 60 },
  setPosition: { chart: ['jump["setPosition(-40, 25)"]'], ends: 0, leaves: 'self.x == -40 && self.y == 25' },
  setVelocity: { chart: ['fall["setVelocity(0, 120)"] --> drop["wait(500)"]'], ends: 30, leaves: 'self.y == 60' },
  setVisible: { chart: ['hide["setVisible(false)"] --> blink["wait(100)"] --> show["setVisible(true)"]'], ends: 6 },
  setText: { chart: ['label["setText(\'Score: \' + world.score)"]'], ends: 0 },
  spawn: {
    chart: ['drop["spawn(\'coin\', self.x, 40, { worth: 5 })"]'],
    ends: 0,
    leaves: "objects['coin#4'].state.worth == 5",
    remark: 'The copy is named after the template, with a number that no other object of the world has had.',
  },
  setRotation: { chart: ['aim["setRotation({ x: 0, y: 9 })"]'], ends: 0, leaves: 'self.rotation == PI / 2' },
  setAngularVelocity: {
    chart: ['spin["setAngularVelocity(PI)"] --> on["wait(500)"]'],
    ends: 30,
    leaves: 'round(self.rotation * 100) == 157',
  },
  setScale: { chart: ['grow["setScale(2)"] --> back["tween({ scale: 1 }, 500, \'bounce-out\')"]'], ends: 30 },
  setTint: { chart: ['flash["setTint(\'red\')"] --> heal["tween({ tint: \'white\' }, 200)"]'], ends: 12 },
  cameraFollow: { chart: ['watch["cameraFollow(self, { inertia: 0.9, deadZone: { x: 80, y: 40 } })"]'], ends: 0 },
  setCameraBounds: { chart: ['fence["setCameraBounds({ minX: 0, maxX: 2000 })"]'], ends: 0 },
  shakeCamera: { chart: ['boom["shakeCamera(8, 250)"]'], ends: 0 },
  addTag: { chart: ['burn["addTag(\'wood\')"]'], ends: 0, leaves: "count('wood') == 2" },
  removeTag: { chart: ["char[\"removeTag('wood', 'door')\"]"], ends: 0, leaves: "count('wood') == 0" },
  setParent: {
    chart: ['lift["setParent(self, \'door\')"] --> carry["moveBy(0, 30, 60)"]'],
    ends: 30,
    leaves: "child('door').y == 30",
  },
  remove: { chart: ['open["remove(\'door\')"]'], ends: 0, leaves: '!objects.door' },
  changeScene: {
    chart: ['stay["setPersistent(true)"] --> go["changeScene(\'cave\')"] --> arrive["waitFor(\'onSceneChange\')"]'],
    ends: 1,
    leaves: "sceneName() == 'cave' && self.state.hp == 3",
  },
  setPersistent: {
    chart: [
      'keep["setPersistent(true); setPersistent(true, \'door\')"] --> go["changeScene(\'cave\')"] --> rest["wait(100)"]',
    ],
    ends: 6,
    leaves: 'objects.door.x == 90',
  },
  playSound: { chart: ['ring["playSound(\'bell\', { volume: 0.5 })"]'], ends: 0 },
  stopSound: {
    chart: ['ring["playSound(\'bell\', { loop: true }); wait(500)"] --> hush["stopSound(\'bell\')"]'],
    ends: 30,
  },
  playMusic: { chart: ['tune["playMusic(\'bell\', { fade: 1000 })"]'], ends: 0 },
  stopMusic: { chart: ['hush["stopMusic(1000)"]'], ends: 0 },
  setVolume: { chart: ['duck["setVolume(\'music\', 0.3, 200)"]'], ends: 0 },
};

export function mermaidOf(lines: readonly string[]): string {
  return ['flowchart LR', ...lines.map((line) => `  ${line}`)].join('\n');
}
