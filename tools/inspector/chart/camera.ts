import type { Box, Point } from '../../chart-picture/picture.ts';

const SCALE = { least: 0.02, legible: 0.8, fitted: 1.1, most: 3 };
const MARGIN = 28;

/** Which part of a picture is in view. Until the user moves it, it keeps the text legible and the action in sight. */
export class Camera {
  readonly #layer: SVGElement;
  readonly #onModeChange: (follows: boolean) => void;
  #frame = { width: 0, height: 0 };
  #picture = { width: 1, height: 1 };
  #centre: Point = { x: 0, y: 0 };
  #scale = 1;
  #mode: 'follow' | 'fit' | 'free' = 'follow';
  #subject: Box | undefined;

  constructor(layer: SVGElement, onModeChange: (follows: boolean) => void) {
    this.#layer = layer;
    this.#onModeChange = onModeChange;
  }

  resize(frame: { width: number; height: number }): void {
    this.#frame = frame;
    this.#settle(false);
  }

  /** An edit of the same chart keeps the view. */
  setPicture(picture: { width: number; height: number }, start: Box | undefined, isEdit: boolean): void {
    this.#picture = picture;
    if (!isEdit) {
      this.#subject = start;
      this.#centre = { x: start?.x ?? 0, y: 0 };
      this.#setMode('follow');
    }
    this.#settle(false);
  }

  /** Tells where the action is. */
  track(subject: Box): void {
    if (subject === this.#subject) return;
    this.#subject = subject;
    if (this.#mode === 'follow') this.#settle(true);
  }

  fit(): void {
    this.#setMode('fit');
    this.#settle(true);
  }

  toggleFollowing(): void {
    this.#setMode(this.#mode === 'follow' ? 'free' : 'follow');
    this.#settle(true);
  }

  reveal(box: Box): void {
    if (this.#isInView(box)) return;
    this.#setMode('free');
    this.#centre = box;
    this.#apply(true);
  }

  /** Moves the picture by screen pixels. */
  pan(x: number, y: number): void {
    this.#setMode('free');
    const within = (value: number, most: number) => Math.min(most, Math.max(0, value));
    this.#centre = {
      x: within(this.#centre.x - x / this.#scale, this.#picture.width),
      y: within(this.#centre.y - y / this.#scale, this.#picture.height),
    };
    this.#apply(false);
  }

  /** Zooms about a point, in screen pixels from the middle of the frame. */
  zoom(factor: number, about: Point = { x: 0, y: 0 }): void {
    const before = this.#scale;
    this.#scale = Math.min(SCALE.most, Math.max(Math.min(SCALE.least, before), before * factor));
    const shift = 1 - this.#scale / before;
    this.pan(about.x * shift, about.y * shift);
  }

  #setMode(mode: 'follow' | 'fit' | 'free'): void {
    this.#mode = mode;
    this.#onModeChange(mode === 'follow');
  }

  #settle(glides: boolean): void {
    const [frame, picture] = [this.#frame, this.#picture];
    if (frame.width === 0 || frame.height === 0) return;
    if (this.#mode !== 'free') {
      const whole = Math.min(SCALE.fitted, frame.width / picture.width, frame.height / picture.height);
      this.#scale = this.#mode === 'fit' ? whole : Math.max(whole, SCALE.legible);
      const wanted = this.#subject && !this.#isInView(this.#subject) ? this.#subject : this.#centre;
      const filling = (value: number, size: number, room: number): number => {
        const half = room / this.#scale / 2;
        return size <= 2 * half ? size / 2 : Math.min(size - half, Math.max(half, value));
      };
      this.#centre = {
        x: filling(wanted.x, picture.width, frame.width),
        y: filling(wanted.y, picture.height, frame.height),
      };
    }
    this.#apply(glides);
  }

  #isInView({ x, y, width, height }: Box): boolean {
    const fits = (offset: number, size: number, room: number) =>
      (Math.abs(offset) + size / 2) * this.#scale + MARGIN <= room / 2;
    return fits(x - this.#centre.x, width, this.#frame.width) && fits(y - this.#centre.y, height, this.#frame.height);
  }

  #apply(glides: boolean): void {
    const x = this.#frame.width / 2 - this.#centre.x * this.#scale;
    const y = this.#frame.height / 2 - this.#centre.y * this.#scale;
    this.#layer.classList.toggle('glides', glides);
    this.#layer.style.transform = `translate(${x}px, ${y}px) scale(${this.#scale})`;
  }
}
