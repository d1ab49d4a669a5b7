/** The keys of a scene that are options of `mount`: they belong to the stage, and not to the world. */
export const STAGE_KEYS = [
  'background',
  'quickSave',
  'fit',
  'multitouch',
  'keyboard',
  'clickTolerance',
  'deadZone',
  'keepControls',
] as const;
