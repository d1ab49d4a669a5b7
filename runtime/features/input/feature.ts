import { sceneFunctions } from '../../../flows/expressions/scene-functions.ts';
import { point } from '../../kernel/require.ts';
import type { Engine } from '../../scene/engine.ts';
import type { Entity } from '../../scene/entity.ts';
import type { Feature } from '../../scene/feature.ts';
import { builtInFunction, engineOf } from '../../scene/object-nodes.ts';
import { CameraRig } from '../camera/camera.ts';
import { View } from '../camera/view.ts';
import { Keys } from './keys.ts';
import { Missed } from './missed.ts';
import { isPointerEvent, Pointer } from './pointer.ts';
import { readInput, writeInput } from './saved-input.ts';

function takeKey(engine: Engine, name: string, data: unknown): void {
  const keys = engine.part(Keys);
  const before = engine.inputs.blocked.length > 0 ? new Map(keys.byCode) : undefined;
  keys.note(name, data ?? {});
  if (before === undefined) return;
  const missed = engine.part(Missed);
  for (const code of keys.byCode.keys()) if (!before.has(code)) missed.note(code);
  for (const [code, keyName] of before) {
    if (!keys.byCode.has(code)) missed.note(code, 'onKeyUp', name === 'onKeyUp' ? data : { keyName, code });
  }
}

/** The keys that are down, and pointers with what they press and hover over. */
export const input: Feature = {
  name: 'input',
  functions: [
    builtInFunction({
      ...sceneFunctions.isKeyDown,
      run: ({ key }, scope) =>
        engineOf(scope).inputs.reaches(scope.selfView as Entity) && engineOf(scope).part(Keys).isDown(key),
    }),
    builtInFunction({
      ...sceneFunctions.pointer,
      run({ layer }, scope) {
        const engine = engineOf(scope);
        const own = (scope.selfView as Entity).sprites[0]?.layer ?? 1;
        return engine.part(View).toWorld(layer ?? own, engine.part(Pointer).position ?? { x: 0, y: 0 });
      },
    }),
  ],

  checkInput(name, { screenPosition }) {
    if (isPointerEvent(name)) point(screenPosition, `input ${name}: screenPosition`);
  },
  takeInput(engine, name, data) {
    if (isPointerEvent(name)) engine.part(Pointer).deliver(name, data);
    else takeKey(engine, name, data);
    return isPointerEvent(name);
  },
  afterInput: (engine) => engine.part(Missed).deliver(),
  endStep(engine) {
    // A handler of hover may move what the camera follows.
    if (engine.part(Pointer).endStep()) engine.part(CameraRig).catchUp();
  },
  halt: (entity, engine) => engine.part(Pointer).forget(entity),

  records: (engine) => [engine.part(Keys), engine.part(Pointer), engine.part(Missed)],
  savedKeys: ['input'],
  save(writer) {
    writer.keys.input = writeInput(writer);
  },
  restore: readInput,
};
