import { RECORD } from '../../../kernel/internals.ts';
import type { PixelShaders, Shaded, ShaderJob } from '../../pixi/drawing/pixel-shaders.ts';
import { imageChanged$ } from '../assets/index.ts';
import { engine, unsupported } from '../game.ts';
import { type Drawable, drawSettingsOf } from './draw-settings.ts';
import { layerOf } from './layers.ts';

let shaders: PixelShaders | undefined;
let asked = false;

/** Only a game that has a shader pays for starting pixi and WebGL. It is ready before the next frame. */
export function prepareShaders(): void {
  if (asked || typeof document === 'undefined') return;
  asked = true;
  import('../../pixi/drawing/pixel-shaders.ts')
    .then((module) => module.PixelShaders.open())
    .then(
      (opened) => {
        shaders = opened;
        imageChanged$.subscribe(() => opened.forgetPictures());
      },
      () => unsupported('pixel shaders in a browser without WebGL'),
    );
}

/** Nothing where the sprite is to be drawn plain: on a 2D layer, without WebGL, or if its shader has an error. */
export function shade(
  sprite: Drawable,
  input: Pick<ShaderJob, 'picture' | 'area' | 'alpha'>,
  width: number,
  height: number,
): Shaded | undefined {
  if (layerOf(sprite[RECORD].layer).renderMode === '2d') return undefined;
  const { shader, uniforms } = drawSettingsOf(sprite);
  const valueFor = (name: string): unknown => Reflect.get(sprite, name);
  return shaders?.run({
    ...input,
    source: shader,
    types: uniforms ?? {},
    valueFor,
    width,
    height,
    time: engine.time / 1000,
  });
}
