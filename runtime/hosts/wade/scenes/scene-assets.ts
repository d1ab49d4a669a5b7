import { isWebAudioSupported, load } from '../assets/index.ts';
import { wade } from '../game.ts';
import { itemsOf, type SceneData } from './scene-data.ts';

/** A script that is ready to run. One that could not be loaded has no text. */
export interface Script {
  readonly name: string;
  readonly text: string | undefined;
}

function imagesOf(scene: SceneData): Set<string> {
  const sprites = itemsOf(scene.sceneObjects).flatMap((object) => itemsOf(object.sprites));
  const holders = sprites.flatMap((sprite) => [sprite, ...itemsOf(sprite.animations)]);
  return new Set(itemsOf([...itemsOf(scene.images), ...holders.map(({ image }) => image)]));
}

/** Fetches all that a scene names, in parallel. A failure is logged, and the rest goes on. */
export async function loadAssets(scene: SceneData, blocking: boolean): Promise<Script[]> {
  const data = (['json', 'text'] as const).flatMap((kind) =>
    itemsOf(scene[kind]).map(async (entry) => {
      const { resource, target } = typeof entry === 'string' ? { resource: entry, target: '' } : entry;
      const content = await load(kind, resource, { blocking });
      if (target && wade.app && content !== undefined) wade.app[target] = structuredClone(content);
    }),
  );
  const sounds = scene.webAudioOnly && !isWebAudioSupported() ? [] : itemsOf(scene.audio);
  const media = [
    ...[...imagesOf(scene)].map((name) => load('image', name, { blocking })),
    ...sounds.map((name) => load('audio', name, { blocking })),
    ...itemsOf(scene.fonts).map((name) => load('font', name, { blocking })),
  ];
  const scripts = itemsOf(scene.scripts).map(async (name) => ({
    name,
    text: await load('script', name, { blocking }),
  }));
  await Promise.allSettled([...data, ...media]);
  return Promise.all(scripts);
}
