import { View } from '../../../features/camera/view.ts';
import { engine } from '../game.ts';
import { glideOf } from './motions.ts';

const TOWARDS = { left: -1, right: 1, top: -1, bottom: 1, centre: 0 };

/** Gives the screen another logical size, and calls each object's `setPosition` once, whether it shifts or not. */
export function resizeScene(width: number, height: number): void {
  const { scene } = engine;
  const view = engine.part(View);
  const [growthX, growthY] = [(width - view.width) / 2, (height - view.height) / 2];
  const unaligned = [...scene.entities.values()].filter(({ rare }) => !rare?.alignX && !rare?.alignY);
  for (const entity of scene.entities.values()) {
    const glide = glideOf(entity);
    if (!glide?.target) continue;
    const { alignX = 'centre', alignY = 'centre' } = entity.rare ?? {};
    glide.target = { x: glide.target.x + growthX * TOWARDS[alignX], y: glide.target.y + growthY * TOWARDS[alignY] };
  }
  // This places the aligned ones.
  view.resize(width, height);
  for (const entity of unaligned) if (entity.engine !== null) entity.place(entity.x, entity.y);
}
