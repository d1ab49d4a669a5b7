import { createWorld, SceneObject } from 'flowstage';
import { mount } from 'flowstage/pixi';
import { CELLS, frameTimer, IMAGE, planSprites, SIDE, SIZE, STEPS_PER_SECOND } from './plan.js';

window.setUp = async () => {
  const world = createWorld({ size: SIZE, stepsPerSecond: STEPS_PER_SECOND });
  for (const { x, y, velocityX, velocityY, frameRate } of planSprites()) {
    const spin = { image: IMAGE, numCells: { x: CELLS, y: 1 }, speed: frameRate, looping: true };
    const sprites = [{ size: { x: SIDE, y: SIDE }, animations: { spin } }];
    world.add(new SceneObject({ position: { x, y }, sprites })).setVelocity(velocityX, velocityY);
  }
  document.body.style.cssText = 'margin: 0; height: 100vh';
  const stage = await mount(world, document.body, { autoStep: false, background: 'black' });
  return frameTimer(stage.app, () => {
    world.step();
    stage.draw();
  });
};
