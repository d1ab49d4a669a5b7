import { sceneFunctions } from '../../../flows/expressions/scene-functions.ts';
import { inputSignatures as signatures } from '../../../flows/nodes/input-signatures.ts';
import { declaredOnly, isSame, versionsOf } from '../../kernel/outline.ts';
import type { Entity } from '../../scene/entity.ts';
import type { Feature } from '../../scene/feature.ts';
import { builtInFunction, builtInNode, engineOf } from '../../scene/object-nodes.ts';
import { checkControlInput, takeControlInput } from './control-input.ts';
import { Controls, NO_SLOTS } from './controls.ts';
import { readControls, writeControls } from './saved-controls.ts';
import { type ControlScene, readScene, sceneKeys, slotsOf } from './scene-keys.ts';

/** Named buttons and axes over keys, the mouse, gamepads and the touch screen. */
export const controls: Feature = {
  name: 'controls',
  functions: [
    builtInFunction({
      ...sceneFunctions.held,
      run: ({ control }, scope) =>
        engineOf(scope)
          .part(Controls)
          .held(control, scope.selfView as Entity),
    }),
    builtInFunction({
      ...sceneFunctions.axis,
      run: ({ control }, scope) =>
        engineOf(scope)
          .part(Controls)
          .axis(control, scope.selfView as Entity),
    }),
    builtInFunction({
      ...sceneFunctions.bindings,
      run: ({ control }, scope) => engineOf(scope).part(Controls).bindingsOf(control),
    }),
  ],
  nodes: [
    builtInNode({
      ...signatures.rebind,
      run({ control, to }, thread) {
        const controls = engineOf(thread).part(Controls);
        controls.bindingsOf(control);
        controls.rebind(control, to);
      },
    }),
    builtInNode({
      ...signatures.resetControls,
      run(_, thread) {
        engineOf(thread).part(Controls).change({ rebound: NO_SLOTS });
      },
    }),
  ],

  checkInput: checkControlInput,
  takeInput: takeControlInput,
  heardInput: (engine) => engine.part(Controls).announce(),
  afterInput: (engine) => engine.part(Controls).catchUp(),

  sceneKeys,
  readScene,
  // Bindings are keys here, so that a change to one is a patch.
  outlineScene: (data: ControlScene) => ({ controls: data.controls && { [JSON.stringify(slotsOf(data))]: 0 } }),
  patchScene(engine, data: ControlScene, scene, cleared) {
    const controls = engine.part(Controls);
    const versions = versionsOf(declaredOnly(scene), 'controls');
    const hasGained = versions.before.size === 0 && (!cleared || controls.declared === NO_SLOTS);
    const isInForce = hasGained || versions.before.has(JSON.stringify(controls.declared));
    if (isInForce && !isSame(versions)) controls.change({ declared: slotsOf(data) });
  },

  hash(engine, digest) {
    const { rebound, down, levels } = engine.part(Controls);
    if (rebound !== NO_SLOTS || down.length + levels.size > 0) digest.value([rebound, down, [...levels]]);
  },
  records: (engine) => [engine.part(Controls)],
  save(writer) {
    const saved = writeControls(writer.engine);
    if (saved) writer.keys.controls = JSON.parse(JSON.stringify(saved));
  },
  restore: readControls,
};
