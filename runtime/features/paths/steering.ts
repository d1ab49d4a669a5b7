import { atan2 } from '../../../flows/math/portable.ts';
import { RECORD } from '../../kernel/internals.ts';
import { lengthOf, wrapAngle } from '../../kernel/math/geometry.ts';
import { aboveZero, finite, oneOf, refuse, wholeNumber } from '../../kernel/require.ts';
import type { Motion } from '../../scene/action.ts';
import { Channel, SteppedAction } from '../../scene/action.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { Path } from './path.ts';
import { indexAfterEdits, type PathNode } from './path-node.ts';
import { ScenePaths } from './scene-paths.ts';

/** How an object steers along a path. */
export interface SteeringOptions {
  /** The most by which its velocity changes in 1/60 s. A weak force takes corners wide. Default 3. */
  force?: number;
  /** Whether it faces the way of travel. */
  orient?: boolean;
  /** Radians added to that angle. 0 suits art that points up. */
  angleOffset?: number;
  /** Whether it is put on its first node, in place of travelling there. */
  snapToNode?: boolean;
  /** The node that it makes for first. Default 0. */
  startNode?: number;
  /** Whether it goes on from the last node to node 0. Default true. */
  loop?: boolean;
  /** Above 0, the number of laps after which it stops. */
  maxLoop?: number;
}

export type SteeringSettings = Readonly<Required<SteeringOptions> & { speed: number }>;

const DEFAULTS = { force: 3, orient: false, angleOffset: 0, snapToNode: false, startNode: 0, loop: true, maxLoop: 0 };
/** Forces are given for steps of this rate. A longer step is cut into such parts, so that it takes the same course. */
const FORCE_RATE = 60;

export function steeringSettings(
  speed: number,
  options: SteeringOptions | undefined,
  method: string,
): SteeringSettings {
  if (options !== undefined && typeof options !== 'object') refuse(`${method}: options`, 'an object', options);
  const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  for (const [key] of given) oneOf(Object.keys(DEFAULTS), key, `${method}: each option`);
  const all = { ...DEFAULTS, ...Object.fromEntries(given) };
  return {
    speed: aboveZero(speed, `${method}: speed`),
    force: aboveZero(all.force, `${method}: force`),
    orient: Boolean(all.orient),
    angleOffset: finite(all.angleOffset, `${method}: angleOffset`),
    snapToNode: Boolean(all.snapToNode),
    startNode: wholeNumber(0, all.startNode, `${method}: startNode`),
    loop: Boolean(all.loop),
    maxLoop: wholeNumber(-Infinity, all.maxLoop, `${method}: maxLoop`),
  };
}

/** An object that seeks the nodes of a path in turn: `attachObject`, `steer$` and the `steer` node. */
export class Steering extends SteppedAction implements Motion {
  /** A name, until there is a world to resolve it. */
  path: Path | string;
  readonly settings: SteeringSettings;
  /** Whether it stays attached after its end, and comes back to the last node if it is moved away. */
  readonly holds: boolean;
  /** The node that it is making for. */
  target: number;
  laps = 0;
  /** Whether it has reached the end. */
  ended = false;
  /** Set while it is held still at the end. */
  resting = false;
  velocityX = 0;
  velocityY = 0;
  /** The node at `target`, by which it finds its place after an edit. */
  private anchor: PathNode | undefined;
  /** The events of this step, until they are delivered. It may be replaced first, and a rewind must then drop them. */
  private readonly news: [event: string, data: object][] = [];

  constructor(entity: Entity, path: Path | string, settings: SteeringSettings, holds: boolean) {
    super(entity);
    this.path = path;
    this.settings = settings;
    this.holds = holds;
    this.target = settings.startNode;
  }

  get kind(): string {
    return 'steering';
  }

  override get channels(): number {
    return Channel.path | Channel.position | (this.settings.orient ? Channel.rotation : 0);
  }

  private get nodes(): readonly PathNode[] {
    return (this.path as Path)[RECORD].nodes;
  }

  override prepare(engine: Engine): void {
    if (typeof this.path === 'string') this.path = engine.part(ScenePaths).pathNamed(this.path);
    checkCourse(this.path, this.target);
  }

  protected override begin(): void {
    const position = this.settings.snapToNode ? this.nodes[this.target].position : undefined;
    if (position !== undefined) this.entity.place(position.x, position.y);
  }

  override advance(): boolean {
    const { entity, settings } = this;
    // It has no formula for a given time, so `start` follows the clock and each step adds to the last.
    const seconds = this.elapsed / this.engine.stepsPerSecond;
    const parts = Math.max(Math.ceil(seconds * FORCE_RATE - 1e-6), 1);
    this.start = entity.clock.ticks;
    this.findPlace();
    for (let part = 0; part < parts && this.phase === 'running'; part++) this.seek(seconds / parts);
    this.anchor = this.nodes[this.target];
    if (settings.orient && (this.velocityX !== 0 || this.velocityY !== 0)) {
      entity.rotation = wrapAngle(atan2(this.velocityY, this.velocityX) + Math.PI / 2 + settings.angleOffset);
    }
    if (!this.resting || this.news.length > 0) entity.touch();
    return this.news.length > 0 || this.phase === 'arrived' || this.wantsProgress;
  }

  override findPlace(): void {
    this.target = indexAfterEdits(this.nodes, this.anchor, this.target);
    this.anchor = this.nodes[this.target];
  }

  deliver(): void {
    const { entity, path } = this;
    if (this.wantsProgress) this.report({ x: entity.x, y: entity.y });
    if (this.news.length > 0) {
      for (const [event, data] of this.news.splice(0)) if (this.phase !== 'ended') this.notify(event, data);
    }
    if (this.phase === 'arrived') this.conclude('onPathEnd', { path });
  }

  private seek(seconds: number): void {
    const { entity, nodes } = this;
    const { speed, force } = this.settings;
    // Nodes may have been removed from under it.
    this.target = Math.min(this.target, nodes.length - 1);
    const node = nodes[this.target] as PathNode | undefined;
    const reach = Math.max(node?.distance ?? 0, speed * seconds);
    const isThere = !node?.position || lengthOf(node.position.x - entity.x, node.position.y - entity.y) < reach;
    if (isThere && !this.ended) this.passNode();
    this.resting = this.ended && isThere;
    const goal = this.resting ? undefined : nodes[this.target].position;
    if (goal === undefined) {
      this.velocityX = 0;
      this.velocityY = 0;
      return;
    }

    const awayX = goal.x - entity.x;
    const awayY = goal.y - entity.y;
    const pace = speed / (lengthOf(awayX, awayY) || 1);
    const changeX = awayX * pace - this.velocityX;
    const changeY = awayY * pace - this.velocityY;
    // The new velocity lies between the old and the wanted one, so it is never above the speed.
    const share = Math.min((force * seconds * FORCE_RATE) / lengthOf(changeX, changeY), 1);
    this.velocityX += changeX * share;
    this.velocityY += changeY * share;
    entity.x += this.velocityX * seconds;
    entity.y += this.velocityY * seconds;
  }

  private passNode(): void {
    const { path, nodes } = this;
    const { loop, maxLoop } = this.settings;
    if (this.target >= 0) this.news.push(['onPathNode', { path, nodeIndex: this.target }]);
    if (this.target < nodes.length - 1) {
      this.target += 1;
      return;
    }
    this.laps += 1;
    this.news.push(['onPathLap', { path, lap: this.laps }]);
    if (loop && nodes.length > 0 && (maxLoop <= 0 || this.laps < maxLoop)) {
      this.target = 0;
      return;
    }
    this.ended = true;
    if (this.holds && nodes.length > 0) this.news.push(['onPathEnd', { path }]);
    else this.arrive();
  }
}

/** Throws unless an object can steer along the path from that node. */
export function checkCourse(path: Path, startNode: number): void {
  const { nodes, name } = path[RECORD];
  const place = name === '' ? 'the path' : `the path "${name}"`;
  if (nodes.length === 0) throw new RangeError(`steering: ${place} has no nodes`);
  if (startNode >= nodes.length) refuse('steering: startNode', `from 0 to ${nodes.length - 1} on ${place}`, startNode);
  const blank = nodes.findIndex((node) => node.position === undefined);
  if (blank >= 0) throw new TypeError(`steering: node ${blank} of ${place} has no position`);
}

export function steeringOf(entity: Entity): Steering | null {
  const action = entity.actionOn(Channel.path);
  return action instanceof Steering ? action : null;
}
