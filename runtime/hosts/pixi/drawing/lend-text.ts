import type { TextPainter } from '../../../features/images/assets.ts';
import { Assets } from '../../../features/images/assets.ts';
import type { TextRecord } from '../../../features/text/text-record.ts';
import { createContext, readCanvas } from '../assets/canvas.ts';
import type { Fonts } from '../assets/fonts.ts';
import type { Host } from '../host.ts';
import { drawText } from './text-picture.ts';

/** Lets `drawToImage` draw text for as long as the world is mounted. */
export function lendTextPainter(host: Host, fonts: Fonts): void {
  const { textPainters } = host.engine.part(Assets);
  const painter: TextPainter = (sprite) => {
    const record = sprite as TextRecord;
    const context = createContext();
    return {
      ...drawText(context, record.style, fonts.layoutOf(record), 1, host.textureLimit),
      pixels: readCanvas(context),
    };
  };
  textPainters.push(painter);
  host.onClose(() => textPainters.splice(textPainters.indexOf(painter), 1));
}
