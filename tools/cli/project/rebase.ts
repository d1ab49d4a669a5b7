import { dirname, isAbsolute, relative } from 'node:path';
import { isContainer } from '../../../flows/plain-data.ts';
import type { DefinedSystem } from '../../../runtime/features/game-systems/define-system.ts';
import { PROCEDURAL_IMAGES } from '../../../runtime/features/images/procedural.ts';
import { tidyPath } from '../../../runtime/features/sheets/file-names.ts';
import { libraryOf } from '../../../runtime/features/sheets/sources.ts';
import type { SpriteData } from '../../../runtime/features/sprites/sprite-data.ts';
import { itemsOf, objectsOf } from '../../../runtime/scene/scene-data.ts';
import { isUrl } from '../game/build-world.ts';
import { besideFile, isFile } from './files.ts';
import type { SceneFile } from './given-file.ts';
import { namedBySystems } from './system-files.ts';

/** Edits a scene that lies in another folder than the game's, so that it names its files from the game's. */
export class Rebase {
  readonly #given: SceneFile;
  readonly #folder: string;

  constructor(given: SceneFile, home: string) {
    this.#given = given;
    this.#folder = relative(dirname(home), dirname(given.file));
  }

  #fromHome(name: string): string {
    const isOwn = name !== '' && !isUrl(name) && !isAbsolute(name) && !PROCEDURAL_IMAGES.includes(name);
    return isOwn && this.#folder !== '' ? tidyPath(`${this.#folder}/${name}`) : name;
  }

  #move(holder: unknown, key: string | number, test: (name: string, moved: string) => unknown = () => true): void {
    const name: unknown = isContainer(holder) ? Reflect.get(holder, key) : undefined;
    if (typeof name === 'string' && test(name, this.#fromHome(name)))
      Reflect.set(holder as object, key, this.#fromHome(name));
  }

  #moveAll(holder: unknown): void {
    for (const key of isContainer(holder) ? Object.keys(holder) : []) this.#move(holder, key);
  }

  sheets(): void {
    this.#moveAll(this.#given.scene.sheets);
  }

  /** Once its sheets are inline, since a sprite's `image` may be a name in one. */
  images(systems: readonly DefinedSystem[]): void {
    const { scene } = this.#given;
    if (this.#folder === '') return;
    const library = libraryOf(scene.sheets);
    const isFileName = (name: string, moved: string) => library?.find(moved) ?? !library?.sheetFor({ image: name });
    this.#moveAll(scene.images);
    for (const sprite of objectsOf(scene).flatMap(({ sprites }) => itemsOf(sprites as SpriteData[]))) {
      this.#move(sprite, 'sheet', (_, moved) => library?.find(moved));
      for (const each of [sprite, ...Object.values(sprite?.animations ?? {})]) this.#move(each, 'image', isFileName);
    }
    for (const kind of ['image', 'file'] as const) {
      for (const { path } of namedBySystems(scene, systems, kind)) {
        const holder = path.slice(0, -1).reduce((data: unknown, key) => Reflect.get(Object(data), key), scene);
        this.#move(holder, path[path.length - 1], kind === 'image' ? isFileName : undefined);
      }
    }
  }

  /** Charts go on playing them by the names that they use, so `sounds` becomes a table of names. */
  sounds(played: readonly string[]): void {
    const { scene, file } = this.#given;
    const { sounds = [] } = scene;
    if (this.#folder === '' || !isContainer(sounds)) return;
    const unlisted = played.filter((name) => isFile(besideFile(file, name)));
    const listed = Array.isArray(sounds) ? sounds.map((name) => [name, name]) : Object.entries(sounds);
    if (listed.length + unlisted.length === 0) return;
    scene.sounds = Object.fromEntries([...unlisted.map((name) => [name, name]), ...listed]);
    this.#moveAll(scene.sounds);
  }
}
