import { Assets } from '../../../features/images/assets.ts';
import { TextRecord } from '../../../features/text/text-record.ts';
import type { Host } from '../host.ts';
import type { Fonts } from './fonts.ts';
import { type Images, imagesOf } from './images.ts';
import type { Sounds } from './sounds.ts';

export interface HostAssets {
  readonly images: Images;
  readonly fonts: Fonts;
  readonly sounds: Sounds;
}

/** Loads what the options list and the scene names. It rejects with one error that names every missing file. */
export async function preload({ engine, settings }: Host, { images, fonts, sounds }: HostAssets): Promise<void> {
  const records = [...engine.scene.entities.values()].flatMap((entity) => entity.sprites);
  const imageNames = new Set([...settings.images.keys(), ...records.flatMap(imagesOf)]);
  const files = [
    ...[...imageNames].filter((name) => !images.has(name)).map((name) => images.load(name)),
    ...[...settings.sounds.keys()].map((name) => sounds.load(name)),
  ];
  const total = files.length;
  let loaded = 0;
  const progress = (): void => settings.onProgress({ loaded: ++loaded, total });
  const outcomes = Promise.allSettled(files.map((file) => file.then(progress)));
  settings.onProgress({ loaded, total });

  // An image whose size is known must have its pixels too. If it has no file, that is an error only once it is used.
  const sized = [...engine.part(Assets).images.keys()].filter((name) => !imageNames.has(name) && !images.has(name));
  const spare = Promise.allSettled(sized.map((name) => images.fetch(name)));

  const styles = records.flatMap((spriteRecord) => (spriteRecord instanceof TextRecord ? [spriteRecord.style] : []));
  await Promise.all([fonts.load(styles), spare]);
  const errors = (await outcomes).flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason] : []));
  if (errors.length === 1) throw errors[0];
  if (errors.length > 1) throw new AggregateError(errors, errors.map((error) => error.message).join('\n'));
}
