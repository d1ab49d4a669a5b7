import type { ChartMention } from '../../flows/check/mentions.ts';
import { describeValue } from '../../flows/plain-data.ts';
import { didYouMean } from '../../flows/suggest.ts';
import type { SheetLibrary } from '../../runtime/features/sheets/library.ts';
import { animationsOf } from '../../runtime/features/sprites/check-nodes.ts';
import { SceneObject } from '../../runtime/index.ts';
import type { SceneData } from '../../runtime/objects/data.ts';
import { handlerOf } from '../../runtime/scene/handlers.ts';
import { itemsOf, objectsOf } from '../../runtime/scene/scene-data.ts';
import type { ScriptWords } from './script-words.ts';

const namesOf = (items: readonly { name?: unknown }[]): Set<string> =>
  new Set(items.flatMap((item) => (typeof item?.name === 'string' ? item.name : [])));

/** The objects, paths and functions that a scene has, or that its code may make. */
export class SceneNames {
  readonly #objects: Set<string>;
  /** Undefined if a chart computes one. */
  readonly #tags: Set<string> | undefined;
  readonly #paths: Set<string>;
  readonly #animations: Set<string> | undefined;
  /** Charts hear a `call` as an event, so the events that they await are among these. */
  readonly #functions: Set<string>;
  readonly #scene: string;
  readonly #words: ScriptWords;
  readonly #blank = new SceneObject();

  constructor(
    scene: SceneData,
    mentions: readonly ChartMention[],
    words: ScriptWords,
    sheets?: SheetLibrary,
    name?: string,
  ) {
    this.#scene = name === undefined ? 'the scene' : `the scene ${describeValue(name)}`;
    const objects = objectsOf(scene);
    this.#objects = namesOf(objects);
    const given = mentions.filter(({ what }) => what === 'given tag');
    const tags = [...objects.flatMap((object) => itemsOf(object.tags)), ...namesOf(given)];
    this.#tags = given.some(({ isComputed }) => isComputed) ? undefined : new Set(tags);
    this.#paths = namesOf(itemsOf(scene.paths));
    this.#animations = sheets && new Set(objects.flatMap((object) => animationsOf(object, sheets)));
    this.#functions = new Set([
      ...objects.flatMap(({ functions }) => Object.keys(functions ?? {})),
      ...namesOf(mentions.filter(({ what }) => what === 'awaited event')),
      ...words.functions,
    ]);
    this.#words = words;
  }

  /** The error for a mention of something that is not there. */
  errorFor({ what, name, isComputed, kind }: ChartMention): string | undefined {
    if (isComputed || this.#words.mayCreate(name)) return undefined;
    const unlessIn = (known: Set<string>, advice: string): string | undefined => {
      if (known.has(name)) return undefined;
      const likely = [...known].filter((each) => Math.abs(each.length - name.length) <= 2);
      return `${this.#scene} has no ${what} named ${describeValue(name)}${didYouMean(name, likely) || `: ${advice}`}`;
    };
    switch (what) {
      case 'object':
        // `spawn` names a copy after its template, with a number.
        if ((kind === 'emit' && name === '*') || this.#objects.has(name.replace(/#\d+$/, ''))) return undefined;
        return unlessIn(this.#objects, 'add it to "sceneObjects"');
      case 'tag':
        return this.#tags && unlessIn(this.#tags, 'add it to an object\'s "tags"');
      case 'path':
        return unlessIn(this.#paths, 'add it to "paths"');
      case 'function':
        if (handlerOf(this.#blank, name, true)) return undefined;
        return unlessIn(this.#functions, 'give one of the behaviours a method of that name');
      case 'animation':
        // The check of the scene knows which object plays it. Of a custom node, nobody does.
        return kind === 'playAnimation' || !this.#animations
          ? undefined
          : unlessIn(this.#animations, `add it to a sprite's "animations"`);
      default:
        return undefined;
    }
  }
}
