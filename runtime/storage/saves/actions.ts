import { Playback } from '../../features/animation/playback.ts';
import type { Sequencer } from '../../features/animation/sequencer.ts';
import { CameraMove, type CameraTarget } from '../../features/camera/camera.ts';
import { Fade } from '../../features/motion/fade.ts';
import { Move, MoveTo } from '../../features/motion/move.ts';
import { Turn, turnVelocity } from '../../features/motion/turn.ts';
import type { Path } from '../../features/paths/path.ts';
import { checkedNode, type PathNode } from '../../features/paths/path-node.ts';
import { checkPath, PathRun } from '../../features/paths/path-run.ts';
import { Steering, type SteeringSettings, steeringSettings } from '../../features/paths/steering.ts';
import { Tween } from '../../features/paths/tween.ts';
import type { SpriteBase } from '../../features/sprites/sprite-base.ts';
import { TextRecord } from '../../features/text/text-record.ts';
import { Typing } from '../../features/text/typing.ts';
import { RECORD } from '../../kernel/internals.ts';
import { aboveZero, atLeast, finite, point, text, wholeNumber } from '../../kernel/require.ts';
import { readFields, writeFields } from '../../kernel/saved-fields.ts';
import type { Action } from '../../scene/action.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import { type Call, Interval, ScheduledCall, SHORTEST_INTERVAL_MS, Timer } from '../../scene/timer.ts';
import { readRanges, readStarts, writeBySprite } from './by-sprite.ts';
import type { Fields, SavedAction } from './format.ts';
import type { Reader } from './reader.ts';
import type { Writer } from './writer.ts';

type Given = Record<string, unknown>;

/** How one kind of action is stored. */
interface Form<Kind extends Action> {
  /** What its constructor needs. */
  given(action: Kind): Given;
  create(entity: Entity, given: Given, reader: Reader): Kind;
  /** The fields that hold its progress. */
  readonly progress: readonly (keyof Kind & string)[];
  /** For a kind that catches up bit by bit: how many ticks or frames it has yet to take. */
  lag?(action: Kind, elapsed: number, engine: Engine): number;
}

/** A sound save has none; this is only well short of what would be felt. */
const MOST_LAG = 10_000;

const form = <Kind extends Action>(value: Form<Kind>): Form<Action> => value as unknown as Form<Action>;
const callIn = ({ name, data }: Given): Call => ({ name: text(name, "a timer's name"), data });

/** The fields of progress that are whole numbers, from 0. */
const COUNTS = ['index', 'target', 'laps', 'count'];
const MOVE = ['fromX', 'fromY', 'velocityX', 'velocityY', 'deadline'] as const;
const NODE_RUN = ['index', 'nodeTime', 'claimed', 'velocityX', 'velocityY'] as const;

/** By `Action.kind`. */
const FORMS: Readonly<Record<string, Form<Action>>> = {
  timer: form<Timer>({
    given: ({ ms }) => ({ ms }),
    create: (entity, { ms }) => new Timer(entity, atLeast(0, ms, 'ms')),
    progress: ['deadline'],
  }),
  schedule: form<ScheduledCall>({
    given: ({ ms, call }) => ({ ms, ...call }),
    create: (entity, given) => new ScheduledCall(entity, atLeast(0, given.ms, 'ms'), callIn(given)),
    progress: ['deadline'],
  }),
  interval: form<Interval>({
    given: ({ ms, call, varianceMs }) => ({ ms, varianceMs, ...call }),
    create: (entity, given) => {
      const ms = atLeast(SHORTEST_INTERVAL_MS, given.ms, 'ms');
      return new Interval(entity, ms, callIn(given), atLeast(0, given.varianceMs, 'varianceMs'));
    },
    progress: ['deadline', 'count', 'jitterMs'],
    lag: ({ count, ms, jitterMs }, elapsed, engine) => elapsed - engine.ticksIn((count + 1) * ms + jitterMs),
  }),
  velocity: form<Move>({ given: () => ({}), create: (entity) => new Move(entity, 0, 0), progress: MOVE }),
  move: form<MoveTo>({
    given: ({ toX, toY, speed }) => ({ toX, toY, speed }),
    create: (entity, { toX, toY, speed }) =>
      new MoveTo(entity, finite(toX, 'toX'), finite(toY, 'toY'), aboveZero(speed, 'speed')),
    progress: MOVE,
  }),
  turn: form<Turn>({
    given: ({ velocity, to, shorterWay }) => ({ velocity, to, shorterWay }),
    create: (entity, { velocity, to, shorterWay }) =>
      new Turn(entity, turnVelocity(velocity, 'velocity'), to === null ? to : finite(to, 'to'), shorterWay === true),
    progress: ['from', 'length'],
  }),
  fade: form<Fade>({
    given: ({ settings: { to, seconds, sprite }, ranges }) => ({
      to,
      seconds,
      sprite: sprite?.sprite ?? null,
      ...(ranges && { ranges: writeBySprite([...ranges]) }),
    }),
    create: (entity, { to, seconds, sprite, ranges }) => {
      const fade = new Fade(entity, {
        to: to ? 1 : 0,
        seconds: atLeast(0, seconds, 'seconds'),
        sprite: sprite === null ? null : (sprite as SpriteBase)[RECORD],
      });
      if (ranges !== undefined) fade.ranges = readRanges(ranges);
      return fade;
    },
    progress: ['opacity'],
  }),
  typing: form<Typing>({
    given: ({ settings }) => ({ ...settings, sprite: settings.sprite.sprite }),
    create: (entity, given) => {
      const sprite = (given.sprite as SpriteBase | null)?.[RECORD];
      if (!(sprite instanceof TextRecord)) throw new TypeError('a text is being typed on no text sprite');
      return new Typing(entity, { sprite, text: text(given.text, 'text'), speed: aboveZero(given.speed, 'speed') });
    },
    progress: ['count'],
  }),
  path: form<PathRun>({
    given: ({ path, speed, fromPresent }) => ({ path, speed, fromPresent }),
    create: (entity, { path, speed, fromPresent }) =>
      new PathRun(entity, checkPath(path, 'path'), aboveZero(speed, 'speed'), fromPresent === true),
    progress: [...NODE_RUN, 'reported'],
  }),
  tween: form<Tween>({
    given: ({ nodes: [first, last], starts }) => ({
      first,
      last,
      ...(starts && { starts: writeBySprite(starts) }),
    }),
    create: (entity, { first, last, starts }) => {
      const tween = new Tween(entity, last as PathNode, 0, 'linear');
      tween.nodes[0] = checkedNode(first as PathNode, 'tween');
      if (starts !== undefined) tween.starts = readStarts(starts);
      return tween;
    },
    progress: NODE_RUN,
  }),
  steering: form<Steering>({
    given: ({ path, settings, holds }) => ({ path, settings, holds }),
    create: (entity, { path, settings, holds }) => {
      const { speed, ...options } = settings as SteeringSettings;
      const checked = steeringSettings(speed, options, 'steering');
      return new Steering(entity, checkPath(path as Path, 'steering'), checked, holds === true);
    },
    progress: ['target', 'laps', 'ended', 'resting', 'velocityX', 'velocityY'],
    lag: (_steering, elapsed) => elapsed,
  }),
  animation: form<Playback>({
    given: ({ clip, fresh }) => ({ animation: clip.animation, fresh }),
    create: (entity, { animation, fresh }) => {
      const clip = (animation as Playback['clip']['animation'])[RECORD];
      if (clip.sequencer === null) throw new TypeError('an animation plays that has not started');
      clip.playback = new Playback(entity, clip, clip.sequencer as Sequencer, fresh === true);
      return clip.playback;
    },
    progress: ['base', 'reported'],
    lag: ({ base, reported, clip, sequencer }, elapsed, engine) =>
      Math.max(base + (elapsed * clip.speed) / engine.stepsPerSecond - sequencer.nextAt, sequencer.count - reported),
  }),
  camera: form<CameraMove>({
    given: ({ target: { x, y, z }, speed }) => ({ x, y, z: z ?? null, speed }),
    create: (worldEntity, given, { engine }) => {
      const target: CameraTarget = {
        ...point(given, 'camera'),
        z: given.z === null ? undefined : finite(given.z, 'z'),
      };
      return new CameraMove(engine, target, aboveZero(given.speed, 'speed'));
    },
    progress: ['from'],
  }),
};

export function writeAction(writer: Writer, action: Action, place: string): SavedAction {
  const { given, progress } = FORMS[action.kind];
  if (action.phase === 'running') action.findPlace();
  if (action instanceof Fade && action.settings.callback) writer.unsaved.push(`${place}: the callback of a fade`);
  const where = `${place}: ${action.kind}`;
  return {
    kind: action.kind,
    id: action.order,
    start: action.start,
    ...(action.phase === 'parked' && { parked: true }),
    ...(action.watcher !== null && action.kind !== 'animation' && { awaited: true }),
    fields: {
      // A timer's data is the game's own, and a handler may change it.
      ...(writer.encoder[action instanceof Timer ? 'fields' : 'value'](given(action), where) as Fields),
      ...writeFields(writer.encoder, action, progress, where),
    },
  };
}

/** The action is in no list yet. */
export function readAction(reader: Reader, entity: Entity, saved: SavedAction): Action {
  if (!Object.hasOwn(FORMS, saved.kind)) throw new TypeError(`"${saved.kind}" is no kind of action`);
  const { create, progress, lag } = FORMS[saved.kind];
  const missing = progress.find((key) => !Object.hasOwn(saved.fields, key));
  if (missing !== undefined) throw new TypeError(`a ${saved.kind} has no ${missing}`);
  const action = create(entity, reader.decoder.value(saved.fields) as Given, reader);
  readFields(reader.decoder, action, progress, saved.fields);
  for (const key of progress.filter((key) => COUNTS.includes(key))) wholeNumber(0, action[key], key);
  action.order = saved.parked ? 0 : wholeNumber(1, saved.id, "an action's id");
  action.start = finite(saved.start, "an action's start");
  action.phase = saved.parked ? 'parked' : 'running';
  if (saved.parked) return action;
  action.findPlace();
  // One that is far behind its clock would hang the next step in catching up.
  const elapsed = reader.ticksOf(entity.clockName) - action.start;
  if (lag !== undefined && !(lag(action, elapsed, reader.engine) <= MOST_LAG)) {
    throw new RangeError(`the ${saved.kind} of "${entity.label}" disagrees with its clock`);
  }
  return action;
}
