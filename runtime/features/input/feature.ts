import { sceneFunctions } from '../../../flows/expressions/scene-functions.ts';
import { point } from '../../kernel/require.ts';
import type { Feature } from '../../scene/feature.ts';
import { builtInFunction, engineOf } from '../../scene/object-nodes.ts';
import { CameraRig } from '../camera/camera.ts';
import { Keys } from './keys.ts';
import { isPointerEvent, Pointer } from './pointer.ts';
import { readInput, writeInput } from './saved-input.ts';

/** The keys that are down, and pointers with what they press and hover over. */
export const input: Feature = {
  name: 'input',
  functions: [
    builtInFunction({
      ...sceneFunctions.isKeyDown,
      run: ({ key }, scope) => engineOf(scope).part(Keys).isDown(key),
    }),
  ],

  checkInput(name, { screenPosition }) {
    if (isPointerEvent(name)) point(screenPosition, `input ${name}: screenPosition`);
  },
  takeInput(engine, name, data) {
    if (isPointerEvent(name)) engine.part(Pointer).deliver(name, data);
    else engine.part(Keys).note(name, data ?? {});
    return isPointerEvent(name);
  },
  endStep(engine) {
    // A handler of hover may move what the camera follows.
    if (engine.part(Pointer).endStep()) engine.part(CameraRig).catchUp();
  },
  halt: (entity, engine) => engine.part(Pointer).forget(entity),

  records: (engine) => [engine.part(Keys), engine.part(Pointer)],
  savedKeys: ['input'],
  save(writer) {
    writer.keys.input = writeInput(writer);
  },
  restore: readInput,
};
