import { Application, Assets, Rectangle, Sprite, Texture } from 'pixi.js';
import { CELLS, frameTimer, IMAGE, planSprites, SIDE, SIZE, STEPS_PER_SECOND } from './plan.js';

window.setUp = async () => {
  const app = new Application();
  await app.init({ width: SIZE.x, height: SIZE.y, background: 'black', autoStart: false });
  document.body.append(app.canvas);
  const { source, height } = await Assets.load(IMAGE);
  const cut = (_, i) => new Texture({ source, frame: new Rectangle(i * height, 0, height, height) });
  const cells = Array.from({ length: CELLS }, cut);
  const movers = planSprites().map(({ x, y, velocityX, velocityY, frameRate }) => ({
    sprite: app.stage.addChild(
      new Sprite({ texture: cells[0], anchor: 0.5, scale: SIDE / height, x: x + SIZE.x / 2, y: y + SIZE.y / 2 }),
    ),
    strideX: velocityX / STEPS_PER_SECOND,
    strideY: velocityY / STEPS_PER_SECOND,
    frameRate,
  }));
  let step = 0;
  return frameTimer(app, () => {
    step += 1;
    for (let i = 0; i < movers.length; i++) {
      const { sprite, strideX, strideY, frameRate } = movers[i];
      const { position } = sprite;
      position.set(position.x + strideX, position.y + strideY);
      // Pixi does nothing if the texture is the one it has.
      sprite.texture = cells[Math.floor((step * frameRate) / STEPS_PER_SECOND) % CELLS];
    }
    app.render();
  });
};
