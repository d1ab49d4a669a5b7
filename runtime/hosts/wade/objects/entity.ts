import type { SceneObject as CoreObject } from '../../../objects/scene-object.ts';
import { Entity } from '../../../scene/entity.ts';
import { offsetOf } from '../../../scene/sprite-list.ts';
import { attempt, engine } from '../game.ts';
import type { Loose } from '../lenient.ts';
import { cloneBehaviorsAndFields } from './behaviors.ts';
import { blankLike, giveRecord } from './facade.ts';
import { globalListeners, listenAutomatically, listeners } from './listeners.ts';
import { claimName, freeName } from './names.ts';
import { captureMotion } from './object-motion.ts';
import { callSetPosition } from './placing.ts';
import { cloneSpriteRecord, mountSprite } from './sprite-kinds.ts';
import { poseOf } from './sprite-records.ts';

/** The drop-in sends these to handlers itself, in WADE's order. The core's own reach streams and charts only. */
const SENT_BY_DROP_IN = new Set(['onUpdate', 'onOverlap']);

let unnamedCount = 0;

/** The record behind the drop-in's SceneObject. */
export class WadeEntity extends Entity {
  /** Its name to the game. The core's `name` is the same, but empty unless it is the holder in a scene. */
  title = '';
  /** A chart of code boxes. */
  boxChart: Loose | null = null;
  /** How it was last added. */
  added: { autoListen: boolean; params: unknown } = { autoListen: true, params: null };
  /** Set while it enters the scene ahead of its `onAddToScene`. */
  quiet = false;
  /** The objects that it overlapped at the last step. */
  touching: ReadonlySet<Entity> | null = null;
  /** What it scheduled while it was not live, and has not cancelled. */
  readonly worldCalls = new Set<{ readonly name: string }>();
  #resumeMotion: ((target: Entity) => void) | null = null;

  constructor(facade: object) {
    super(facade as CoreObject);
    giveRecord(facade, this);
  }

  /** Calls the object's function and then each behaviour's, until one returns a truthy value. */
  callHandlers(name: string, data: unknown): boolean {
    if (callOn(this.object, name, data)) return true;
    for (const behavior of this.behaviors) {
      if (this.behaviors.includes(behavior) && callOn(behavior, name, data)) return true;
    }
    return false;
  }

  /** A call by the game itself, which unlike an event reaches a template too. */
  execute(name: string, data: unknown): boolean {
    return this.template ? this.callHandlers(name, data) : this.process(name, data, true);
  }

  override handle(name: string, data: unknown, byGame: boolean): boolean {
    if (byGame) return this.callHandlers(name, data);
    if (SENT_BY_DROP_IN.has(name) || (this.quiet && name === 'onAddToScene')) return false;
    const consumed = this.callHandlers(name, data);
    // An object that is added again moves on as before.
    if (name === 'onRemoveFromScene') this.#resumeMotion = captureMotion(this);
    return consumed;
  }

  /** Whether a stream or a Flowstage chart waits for the event. */
  awaits(name: string): boolean {
    return this.streams?.has(name) || this.chartAwaits(name);
  }

  override hears(name: string): boolean {
    return this.awaits(name) || (!SENT_BY_DROP_IN.has(name) && listeners.has(this, name));
  }

  override place(x: number, y: number): void {
    callSetPosition(this, x, y);
  }

  rename(title: string): void {
    if (title === this.title) return;
    if (this.engine !== null) freeName(this.title);
    this.title = title;
    if (this.engine !== null) this.#claimName();
  }

  override sceneChanged(): void {
    if (this.engine !== null) {
      // A chart's `spawn` names the record itself.
      this.title ||= this.name || `__wade_unnamed_${++unnamedCount}`;
      this.#claimName();
      if (this.added.autoListen) listenAutomatically(this);
      return;
    }
    freeName(this.title);
    this.name = '';
    this.touching = null;
    this.worldCalls.clear();
    listeners.forget(this);
    globalListeners.forget(this);
    this.#resumeMotion?.(this);
    this.#resumeMotion = null;
  }

  /** The copy has no name, is no template, and is in no scene. */
  override ownClone(): WadeEntity {
    const copy = new WadeEntity(blankLike(this.object));
    const { x, y, rotation, state, clockName, chart, boxChart } = this;
    Object.assign(copy, { x, y, rotation, state, clockName, chart, boxChart });
    if (this.rare !== null) {
      const { alignX, alignY, functions } = this.rare;
      copy.rare = { alignX, alignY, functions };
    }
    const twins = new Map<unknown, unknown>([[this.object, copy.object]]);
    for (const record of this.sprites) {
      const twin = cloneSpriteRecord(record);
      mountSprite(copy, twin, offsetOf(record));
      // A template that was saved from a scene has hidden sprites, whatever its author chose.
      if (this.template && this.engine !== null) twin.visible = true;
      const angle = poseOf(record)?.angle();
      if (angle !== undefined) poseOf(twin)?.holdAngle(angle);
      twins.set(record.sprite, twin.sprite);
    }
    captureMotion(this)(copy);
    cloneBehaviorsAndFields(this, copy, twins);
    return copy;
  }

  #claimName(): void {
    const name = claimName(this.title, this.object) ? this.title : '';
    // One that lost the name when a duplicate was removed is still in the core's books under it.
    const former = engine.scene.find(name);
    if (former !== undefined && former !== this) setCoreName(former, '');
    setCoreName(this, name);
  }
}

function setCoreName(entity: Entity, name: string): void {
  engine.scene.rename(entity, name);
  entity.name = name;
}

export function callOn(holder: object, name: string, data: unknown): boolean {
  const handler = (holder as Loose)[name];
  return typeof handler === 'function' && Boolean(attempt(() => handler.call(holder, data)));
}
