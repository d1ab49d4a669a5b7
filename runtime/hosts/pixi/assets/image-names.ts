import type { KeyPath } from '../../../../flows/problem.ts';
import { PROCEDURAL_IMAGES } from '../../../features/images/procedural.ts';
import { pagesOf } from '../../../features/sheets/multipack.ts';
import { libraryOf, sheetSlots } from '../../../features/sheets/sources.ts';
import type { SpriteData } from '../../../features/sprites/sprite-data.ts';
import type { NamedFile } from '../../../kernel/data-spec.ts';
import type { SceneData } from '../../../objects/data.ts';
import { itemsOf, objectSlots } from '../../../scene/scene-data.ts';

/** Each image of a scene's data, with the first place that names it. */
export function imageNames(
  { images, sheets, sceneObjects }: SceneData,
  ofSystems: readonly NamedFile[] = [],
): Map<string, KeyPath> {
  const names = new Map<string, KeyPath>();
  const note = (name: unknown, path: KeyPath): void => {
    if (typeof name === 'string' && name !== '' && !names.has(name) && !PROCEDURAL_IMAGES.includes(name))
      names.set(name, path);
  };
  const library = libraryOf(sheets);
  for (const [index, [key]] of sheetSlots(sheets).entries()) {
    for (const { image } of library ? pagesOf(library.given[index]) : []) note(image, ['sheets', key]);
  }
  for (const [index, name] of itemsOf(images).entries()) note(name, ['images', index]);
  for (const { object, path } of objectSlots({ sceneObjects })) {
    for (const [index, sprite] of itemsOf(object.sprites as SpriteData[]).entries()) {
      const at = [...path, 'sprites', index];
      // A sheet that could not be read might have had a frame of this name.
      // A serialized sprite names the image that its frames were on, and only its sheet knows where they are now.
      if (library && !sprite?.frame && !library.sheetFor({ image: sprite?.image }))
        note(sprite?.image, [...at, 'image']);
      for (const [key, animation] of Object.entries(sprite?.animations ?? {}))
        if (!library?.find(String(animation?.source?.sheet)))
          note(animation?.image, [...at, 'animations', key, 'image']);
    }
  }
  for (const { name, path } of ofSystems) if (library && !library.sheetFor({ image: name })) note(name, path);
  return names;
}
