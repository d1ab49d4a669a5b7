export { mount } from './mount.ts';
export type { AssetList, LoadProgress, MountOptions, QuickSaveOptions } from './options.ts';
export { type SaveSlots, type SlotStorage, StorageError, saveSlots } from './saves/slots.ts';
export type { Stage } from './stage.ts';
