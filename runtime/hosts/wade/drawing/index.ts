import { effects } from './effects.ts';
import { fills } from './fills.ts';
import { layerMembers } from './layer-members.ts';

export { draw, openCanvas, resizeCanvas } from './canvases.ts';
export { exportLayers, importLayers } from './layer-members.ts';
export { frontFirst } from './layers.ts';
export { copyDrawing, drawingData, installDrawing, startDrawing } from './sprite-methods.ts';
export { drawObjectToImage } from './to-image.ts';

/** What drawing adds to `wade`. */
export const members = { drawFunctions: { ...fills, ...effects }, ...layerMembers };
