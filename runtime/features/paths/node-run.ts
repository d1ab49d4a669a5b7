import { deadlineOf } from '../../kernel/clock.ts';
import type { Motion } from '../../scene/action.ts';
import { SteppedAction } from '../../scene/action.ts';
import type { Columns } from '../../scene/columns.ts';
import { Fraction } from './easing.ts';
import { applySegment, channelsOfNode, durationOf, type PathNode } from './path-node.ts';
import { mixSprites, type SpriteStart } from './sprite-starts.ts';

/** Lent to each run in turn, as it is applied. */
const fraction = new Fraction(0);

/** Takes an object through timed nodes: the part that paths and tweens share. */
export abstract class NodeRun extends SteppedAction implements Motion {
  /** The last node that it has reached. */
  index = 0;
  /** The time of that node on the path, in seconds. */
  nodeTime = 0;
  /** A factor on the nodes' own pace. */
  speed = 1;
  claimed = 0;
  velocityX = 0;
  velocityY = 0;
  /** What sprites start from in place of the first node's values. */
  starts: readonly SpriteStart[] | null = null;

  /** Read at each step, so that edits to a path take effect. */
  protected abstract get nodes(): readonly PathNode[];

  protected override lengthInTicks(): number {
    return this.seconds() * this.engine.stepsPerSecond;
  }

  override get channels(): number {
    return this.claimed;
  }

  /** How long it lasts in all. */
  seconds(): number {
    return this.nodes.slice(0, -1).reduce((sum, node) => sum + durationOf(node), 0) / this.speed;
  }

  override advance(): boolean {
    const { entity, nodes } = this;
    const { stepsPerSecond } = this.engine;
    const { values } = entity.columns as Columns;
    const lastX = values[entity.at];
    const lastY = values[entity.at + 1];
    const ticksPerSecond = stepsPerSecond / this.speed;
    const before = this.index;
    const last = nodes.length - 1;
    for (; this.index < last; this.index++) {
      const from = nodes[this.index];
      const duration = durationOf(from);
      const unclaimed = channelsOfNode(from) & channelsOfNode(nodes[this.index + 1]) & ~this.claimed;
      if (unclaimed !== 0) this.claim(unclaimed);
      if (entity.clock.ticks < deadlineOf(this.start, (this.nodeTime + duration) * ticksPerSecond)) {
        fraction.value = (this.elapsed / ticksPerSecond - this.nodeTime) / duration;
        applySegment(entity, from, nodes[this.index + 1], fraction);
        if (this.starts !== null && this.index === 0) mixSprites(entity, this.starts, nodes[1], fraction);
        this.applied(fraction);
        break;
      }
      // The next segment may not set what this one does, so each is finished exactly.
      applySegment(entity, from, nodes[this.index + 1], new Fraction(1));
      this.applied(new Fraction(1));
      this.nodeTime += duration;
    }
    // Straight from the columns, since a getter that is not inlined would box them.
    const now = (entity.columns as Columns).values;
    this.velocityX = ((now[entity.at] - lastX) * stepsPerSecond) / entity.clock.scale || 0;
    this.velocityY = ((now[entity.at + 1] - lastY) * stepsPerSecond) / entity.clock.scale || 0;
    if (this.index < last) return this.index !== before || this.wantsProgress;
    // Nodes were removed from under it.
    if (this.index === before && last >= 0) applySegment(entity, nodes[last], nodes[last], new Fraction(1));
    this.arrive();
    return true;
  }

  /** Called after each segment's values have been set, with the eased fraction. */
  protected applied(_fraction: Fraction): void {}

  /** An edit has made the path set something more. Whatever was setting that gives way. */
  private claim(channels: number): void {
    for (const rival of this.entity.actions()) {
      if (rival.active && (rival.channels & channels) !== 0) rival.interrupt('replaced');
    }
    this.claimed |= channels;
  }
}
