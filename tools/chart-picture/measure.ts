import type { Label } from '../../flows/mermaid/write-label.ts';
import type { PictureNode, TextBox } from './picture.ts';
import { FONT, widthOf, wrap } from './text.ts';

export type Unplaced<Thing> = Omit<Thing, 'x' | 'y'>;

export function measureNode(id: string, label: Label | { shape: 'anywhere'; text: string }): Unplaced<PictureNode> {
  const { shape } = label;
  const text = label.text.trim() || id;
  const lines = wrap(text, shape === 'diamond' ? 24 : 40);
  const caption = shape === 'rectangle' ? (wrap(id, 40, 1)[0] ?? '') : '';
  const width = Math.max(widthOf(lines, FONT.size), widthOf([caption], FONT.smallSize));
  const height = lines.length * FONT.lineHeight + (caption ? FONT.smallLineHeight : 0);
  const size =
    shape === 'diamond'
      ? { width: width * 1.5 + 32, height: height * 3 + 14 }
      : { width: width + (shape === 'rectangle' ? 28 : 20 + height), height: height + 16 };
  return { id, shape, text, lines, caption, ...size };
}

export function measureLabel(text: string): Unplaced<TextBox> {
  const lines = wrap(text, 32);
  return { text, lines, width: widthOf(lines, FONT.smallSize) + 12, height: lines.length * FONT.smallLineHeight + 6 };
}
