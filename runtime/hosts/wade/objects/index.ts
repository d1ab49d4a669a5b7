import { listenerMembers } from './dispatch.ts';
import { pathMembers } from './path.ts';
import { registryMembers } from './registry.ts';

export { Animation } from './animation.ts';
export { coreOf } from './core-view.ts';
export { dispatch, dispatchOverlaps, dispatchPointer, dispatchUpdate } from './dispatch.ts';
export { SceneObjectGroup } from './group.ts';
export { _ } from './names.ts';
export { Path } from './path.ts';
export { addQuietly, addSceneObject, boxCharts } from './registry.ts';
export { resizeScene } from './resizing.ts';
export { SceneObject } from './scene-object.ts';
export { Sprite } from './sprite.ts';
export { TextSprite } from './text-sprite.ts';

/** What this part puts on `wade`. */
export const members = { ...registryMembers, ...pathMembers, ...listenerMembers };
