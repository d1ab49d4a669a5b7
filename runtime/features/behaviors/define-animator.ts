import type { Point } from '../../kernel/math/geometry.ts';
import { oneOf, refuse, text, wholeNumber } from '../../kernel/require.ts';
import type { SceneObject } from '../../objects/scene-object.ts';
import type { BehaviorClass } from '../../scene/define-behavior.ts';
import { checkCellClip, type TileClip } from '../animation/cell-clip.ts';
import { CellSheet } from '../animation/cell-sheet.ts';
import type { GridGaps } from '../animation/grid.ts';
import { AT_START, CellPlayer, type TileProgress } from './cell-player.ts';

/** How one type of object is animated from a sheet of tiles. */
export interface AnimatorDefinition extends Readonly<GridGaps> {
  /** How scene files, saves and `getBehavior` refer to it. */
  readonly name: string;
  /** The name of the sheet of tiles. */
  readonly image: string;
  /** In pixels. One number is a square. */
  readonly tileSize: number | Point;
  /** By key. A key that is not here falls back to `default.frame.id`, and then to `default`. */
  readonly clips: Readonly<Record<string, TileClip>>;
  /** Gives the key of the clip to show, at every step. Defaults to the object's `type` property. */
  readonly resolve?: (owner: SceneObject) => string | number | undefined;
  /** While it gives false, the clip rests on its `resetIndex`. */
  readonly enabled?: (owner: SceneObject) => boolean;
  /** The index of the sprite that shows the tiles. Default 0. */
  readonly sprite?: number;
}

/** One object's instance of an animator. */
export interface Animator {
  /** The object that it animates. */
  readonly owner: SceneObject;
  /** `clip` is the key of the clip that it shows. */
  state: TileProgress & { clip: string };
}

/** Defines a behaviour that picks a clip for its owner at every step. Each owner has its own clock. */
export function defineAnimator(definition: AnimatorDefinition): BehaviorClass<Animator> {
  const { name, clips, sprite = 0, enabled = () => true } = definition;
  const { resolve = (owner: SceneObject): unknown => Reflect.get(owner, 'type') } = definition;
  if (typeof name !== 'string' || name === '') refuse('defineAnimator: name', 'a string that is not empty', name);
  if (typeof resolve !== 'function') refuse(`${name}: resolve`, 'a function', resolve);
  if (typeof enabled !== 'function') refuse(`${name}: enabled`, 'a function', enabled);
  wholeNumber(0, sprite, `${name}: sprite`);
  const sheet = new CellSheet(text(definition.image, `${name}: image`), definition.tileSize, definition, name);
  const places = new Map(Object.keys(clips ?? {}).map((key) => [key, `${name}: clip "${key}"`]));
  if (places.size === 0) refuse(`${name}: clips`, 'an object with at least one clip', clips);
  for (const [key, place] of places) checkCellClip(clips[key], place);
  const fallback = ['default.frame.id', 'default'].find((key) => places.has(key));

  class Defined extends CellPlayer<Animator['state']> {
    state = { ...AT_START, clip: '' };

    get name(): string {
      return name;
    }

    protected refresh(ticks: number, entering: boolean): void {
      const wanted = String(resolve(this.owner));
      const key = places.has(wanted) ? wanted : fallback;
      if (key === undefined) {
        // What the resolver reads may yet be set by `onAddToScene`.
        if (!entering) oneOf([...places.keys()], wanted, `${name}: with no "default" clip, the key`);
        return;
      }
      const place = places.get(key) as string;
      this.state.clip = key;
      this.advance(clips[key], enabled(this.owner), ticks, place);
      this.show(this.spriteAt(sprite, name), sheet, clips[key], place);
    }
  }
  return Object.defineProperty(Defined, 'name', { value: name });
}
