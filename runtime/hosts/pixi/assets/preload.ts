import { isPlainObject } from '../../../../flows/plain-data.ts';
import { Assets } from '../../../features/images/assets.ts';
import type { TextSpriteData } from '../../../features/sprites/sprite-data.ts';
import { TextRecord } from '../../../features/text/text-record.ts';
import type { SceneData } from '../../../objects/data.ts';
import { itemsOf, objectsOf } from '../../../scene/scene-data.ts';
import { GameScenes } from '../../../storage/scene-files/game-scenes.ts';
import type { Host } from '../host.ts';
import type { Fonts } from './fonts.ts';
import { imageNames } from './image-names.ts';
import { type Images, imagesOf } from './images.ts';
import type { Sounds } from './sounds.ts';

export interface HostAssets {
  readonly images: Images;
  readonly fonts: Fonts;
  readonly sounds: Sounds;
}

type Kind = 'images' | 'sounds';
type Files = Record<Kind, string[]>;

/** Loads the present scene's files before the game starts, and the other scenes' while it runs. */
export class Loader {
  /** The present scene's files are on their way. The stage takes no step meanwhile, so the run is the same at any speed. */
  isWaiting = false;
  readonly #host: Host;
  readonly #assets: HostAssets;
  readonly #started = { images: new Map<string, Promise<void>>(), sounds: new Map<string, Promise<void>>() };
  readonly #settled = new Set<Promise<void>>();
  #later: Files = { images: [], sounds: [] };
  #sceneName: string;

  constructor(host: Host, assets: HostAssets) {
    this.#host = host;
    this.#assets = assets;
    this.#sceneName = host.engine.scene.name;
  }

  /** What the options list and the scene names. It rejects with one error that names every missing file. */
  async preload(): Promise<void> {
    const { engine, settings } = this.#host;
    const { images, fonts } = this.#assets;
    const sizes = engine.part(Assets).images;
    const own = this.#present();
    const all = engine.part(GameScenes).names.map((name) => this.#filesOf(name));
    const others = (kind: Kind) => all.flatMap((files) => files[kind]).filter((name) => !own[kind].includes(name));
    // The size of an image reaches the world as an input, so one that is not known yet cannot be left to chance.
    this.#later = { images: others('images').filter((name) => sizes.has(name)), sounds: others('sounds') };
    const [laterImages, laterSounds] = [new Set(this.#later.images), new Set(this.#later.sounds)];
    const first = new Set([...settings.images.keys(), ...own.images, ...others('images')]);
    const outcome = this.#await({
      images: [...first].filter((name) => !laterImages.has(name)),
      sounds: [...settings.sounds.keys()].filter((name) => !laterSounds.has(name)),
    });

    // An image whose size is known must have its pixels too. If it has no file, that is an error only once it is used.
    const sized = [...sizes.keys()].filter((name) => !first.has(name) && !images.has(name));
    const spare = Promise.allSettled(sized.map((name) => images.fetch(name)));
    const styles = this.#sprites().flatMap((record) => (record instanceof TextRecord ? [record.style] : []));
    await Promise.all([fonts.load([...styles, ...this.#textsOfScenes()]), spare]);
    const errors = await outcome;
    if (errors.length === 1) throw errors[0];
    if (errors.length > 1) throw new AggregateError(errors, errors.map((error) => error.message).join('\n'));
  }

  /** One at a time, so that a scene that is asked for finds the line free. What fails is tried again then. */
  async prefetch(): Promise<void> {
    for (const kind of ['images', 'sounds'] as const) {
      for (const name of this.#later[kind]) {
        if (!this.#host.closed && this.#lacks(kind, name)) await this.#start(kind, name).catch(() => {});
      }
    }
  }

  /** Called at each frame, since a restore or a rewind changes the scene too. */
  followScene(): void {
    const { name } = this.#host.engine.scene;
    if (name === this.#sceneName || this.isWaiting) return;
    this.#sceneName = name;
    const files = this.#present();
    if (
      !files.images.some((each) => this.#lacks('images', each)) &&
      !files.sounds.some((each) => this.#lacks('sounds', each))
    )
      return;
    this.isWaiting = true;
    void this.#await(files).then((errors) => {
      this.isWaiting = false;
      if (errors.length > 0) this.#host.settings.onProgress({ loaded: 0, total: 0 });
      for (const error of errors) this.#host.report(error);
    });
  }

  /** Fonts decide the sizes of texts, so those of every scene load at the start. */
  #textsOfScenes(): { font: string; text: string }[] {
    const scenes = this.#host.engine.part(GameScenes);
    return scenes.names
      .flatMap((name) => objectsOf((scenes.find(name)?.data ?? {}) as SceneData))
      .flatMap(({ sprites }) => itemsOf(sprites as TextSpriteData[]))
      .flatMap((sprite) => (sprite?.font ? [{ font: sprite.font, text: String(sprite.text ?? '') }] : []));
  }

  #sprites() {
    return [...this.#host.engine.scene.entities.values()].flatMap((entity) => entity.sprites);
  }

  #present(): Files {
    const { images, sounds } = this.#filesOf(this.#host.engine.scene.name);
    return { images: [...this.#sprites().flatMap(imagesOf), ...images], sounds };
  }

  /** Of its sounds, those that the options list. */
  #filesOf(sceneName: string): Files {
    const { engine, settings } = this.#host;
    const data = engine.part(GameScenes).find(sceneName)?.data as SceneData;
    if (!isPlainObject(data as unknown)) return { images: [], sounds: [] };
    const { sounds } = data;
    const names = (Array.isArray(sounds) ? sounds : Object.keys(sounds ?? {})).map((name) =>
      this.#host.soundName(name, sceneName),
    );
    return { images: [...imageNames(data).keys()], sounds: names.filter((name) => settings.sounds.has(name)) };
  }

  #lacks(kind: Kind, name: string): boolean {
    if (kind === 'images') return !this.#assets.images.has(name);
    return !this.#settled.has(this.#started.sounds.get(name) as Promise<void>);
  }

  #start(kind: Kind, name: string): Promise<void> {
    const started = this.#started[kind];
    let file = started.get(name);
    if (file === undefined) {
      const loading = this.#assets[kind].load(name);
      loading.then(
        () => this.#settled.add(loading),
        () => started.delete(name),
      );
      started.set(name, loading);
      file = loading;
    }
    return file;
  }

  /** Loads what is still missing, with progress. Gives the errors. */
  async #await(wanted: Files): Promise<Error[]> {
    const { onProgress } = this.#host.settings;
    const files = (['images', 'sounds'] as const).flatMap((kind) =>
      [...new Set(wanted[kind])].filter((name) => this.#lacks(kind, name)).map((name) => this.#start(kind, name)),
    );
    const total = files.length;
    let loaded = 0;
    const outcomes = Promise.allSettled(files.map((file) => file.then(() => onProgress({ loaded: ++loaded, total }))));
    onProgress({ loaded, total });
    return (await outcomes).flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason] : []));
  }
}
