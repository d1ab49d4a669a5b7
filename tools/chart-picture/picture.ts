import type { ChartEdge } from '../../flows/mermaid/write-edges.ts';
import type { LabelShape } from '../../flows/mermaid/write-label.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** A rectangle, by its centre. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

export interface TextBox extends Box {
  /** Wrapped to fit, and cut short if there is much of it. */
  readonly lines: readonly string[];
  /** The whole text. */
  readonly text: string;
}

export interface PictureNode extends TextBox {
  readonly id: string;
  /** `anywhere` is the source of the chart's own event edges, and not one of its nodes. */
  readonly shape: LabelShape | 'anywhere';
  /** The id as shown above the label. Empty where the shape has no room for it. */
  readonly caption: string;
}

export interface PictureGroup extends TextBox {
  readonly id: string;
}

export interface PictureEdge extends ChartEdge {
  /** A line from the outline of the source to that of the target, whose corners are meant to be rounded. */
  readonly points: readonly Point[];
  readonly labelBox?: TextBox;
}

/** A chart laid out, in pixels from the top left corner. */
export interface ChartPicture {
  readonly name?: string;
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly PictureNode[];
  /** Outer groups come before those inside them. */
  readonly groups: readonly PictureGroup[];
  readonly edges: readonly PictureEdge[];
  /** The line from the start marker to the first node. */
  readonly start: readonly Point[];
}
