export { mount } from './mount.ts';
export type { AssetList, LoadProgress, MountOptions } from './options.ts';
export type { Stage } from './stage.ts';
