import { View } from '../../../features/camera/view.ts';
import type { Point } from '../../../kernel/math/geometry.ts';
import { openCanvas, resizeCanvas } from '../drawing/index.ts';
import { engine } from '../game.ts';
import { numberOr, positiveOr } from '../lenient.ts';
import { dispatch, resizeScene } from '../objects/index.ts';
import { type Fit, fillWindow, type Size, scaleToFit } from './fit.ts';

const view = engine.part(View);

let container: HTMLElement | undefined;
let min: Size = { width: 0, height: 0 };
let max: Size = { width: 1920, height: 1080 };
let windowMode = 'full';
let orientation = 'none';
let rotated = false;
let lastWindow: Size | undefined;
/** What the page was last laid out for. */
let layout = '';

const windowSize = (): Size => ({ width: window.innerWidth, height: window.innerHeight });

function attributeSize(div: HTMLElement): Size {
  const read = (name: 'width' | 'height') => positiveOr(Number.parseFloat(div.getAttribute(name) ?? ''), view[name]);
  return { width: read('width'), height: read('height') };
}

/** A div that is wider than the window is not centred by automatic margins, so it is measured. */
function turn(div: HTMLElement): void {
  const { style } = div;
  style.transform = 'rotate(90deg)';
  const { x, y, width, height } = div.getBoundingClientRect();
  const [right, down] = [(window.innerWidth - width) / 2 - x, (window.innerHeight - height) / 2 - y];
  style.transform = `translate(${right}px, ${down}px) rotate(90deg)`;
}

/** Rounded down, though not by a rounding error. */
const wholePixels = (length: number): number => Math.floor(length + 1e-6);

/** The mode `container` reads these, and so carries on at the size that `full` came to. */
function writeAttributes(div: HTMLElement, size: Size): void {
  for (const name of ['width', 'height'] as const) {
    if (div.getAttribute(name) !== String(size[name])) div.setAttribute(name, String(size[name]));
  }
}

function layOut(div: HTMLElement, { width, height, scale }: Fit): void {
  const wanted = [width, height, scale, rotated && Object.values(windowSize())].join();
  if (wanted === layout) return;
  layout = wanted;
  const [cssWidth, cssHeight] = [wholePixels(width * scale), wholePixels(height * scale)];
  Object.assign(div.style, { width: `${cssWidth}px`, height: `${cssHeight}px`, margin: 'auto' });
  resizeCanvas(width, height, cssWidth, cssHeight);
  if (rotated) turn(div);
  else if (div.style.transform.endsWith('rotate(90deg)')) div.style.transform = '';
}

function show(fit: Fit): void {
  const { width, height } = fit;
  const changed = width !== view.width || height !== view.height;
  if (changed) resizeScene(width, height);
  if (container) layOut(container, fit);
  if (changed) dispatch('onResize', { width, height });
}

export function openScreen(div: HTMLElement): void {
  container = div;
  lastWindow = windowSize();
  const size = attributeSize(div);
  view.resize(size.width, size.height);
  openCanvas(div);
  layOut(div, { ...size, scale: 1 });
}

function fitFor(div: HTMLElement, room: Size): Fit {
  const { width, height } = view;
  if (windowMode === 'full') return fillWindow(room, min, max);
  if (windowMode === 'container') return { ...attributeSize(div), scale: 1 };
  return { width, height, scale: windowMode === 'stretch to fit' ? scaleToFit(view, room) : 1 };
}

/** Works out the screen's size from the window's. */
export function fitScreen(): void {
  if (container === undefined) return;
  const { width, height } = windowSize();
  // A frame that is hidden has no size.
  if (width === 0 || height === 0) return;
  const windowChanged = width !== lastWindow?.width || height !== lastWindow.height;
  lastWindow = { width, height };
  rotated = orientation === 'landscape' ? height > width : orientation === 'portrait' && width > height;
  const fit = fitFor(container, rotated ? { width: height, height: width } : lastWindow);
  if (windowMode === 'full') writeAttributes(container, fit);
  show(fit);
  if (windowChanged) dispatch('onContainerResize', { width, height });
}

/** In logical units from the centre. Undefined outside the screen. */
export function screenPositionOf({ clientX, clientY }: MouseEvent): Point | undefined {
  if (container === undefined) return undefined;
  // A stylesheet may give the div another box than its canvases have.
  const { x, y, width, height } = (container.querySelector('canvas') ?? container).getBoundingClientRect();
  const [right, down] = [clientX - x - width / 2, clientY - y - height / 2];
  if (Math.abs(right) > width / 2 || Math.abs(down) > height / 2) return undefined;
  return rotated
    ? { x: (down * view.width) / height, y: (-right * view.height) / width }
    : { x: (right * view.width) / width, y: (down * view.height) / height };
}

export const screenMembers = {
  getScreenWidth: () => view.width,
  getScreenHeight: () => view.height,
  getContainerWidth: () => window.innerWidth,
  getContainerHeight: () => window.innerHeight,
  getContainerName: () => container?.id,
  getMinScreenWidth: () => min.width,
  getMinScreenHeight: () => min.height,
  getMaxScreenWidth: () => max.width,
  getMaxScreenHeight: () => max.height,
  getWindowMode: () => windowMode,
  getForcedOrientation: () => orientation,
  isScreenRotated: () => rotated,
  setMinScreenSize(width: unknown, height: unknown): void {
    min = { width: numberOr(width, 0), height: numberOr(height, 0) };
    if (view.width < min.width || view.height < min.height) fitScreen();
  },
  setMaxScreenSize(width: unknown, height: unknown): void {
    max = { width: positiveOr(width, Infinity), height: positiveOr(height, Infinity) };
    if (view.width > max.width || view.height > max.height) fitScreen();
  },
  setScreenSize(width: unknown, height: unknown): void {
    show({ width: positiveOr(width, view.width), height: positiveOr(height, view.height), scale: 1 });
  },
  setWindowMode(mode: unknown): void {
    windowMode = String(mode);
  },
  forceOrientation(wanted?: unknown): void {
    orientation = wanted === 'landscape' || wanted === 'portrait' ? wanted : 'none';
  },
  setFullScreen(on: unknown = true): void {
    const change = on ? document.documentElement.requestFullscreen?.() : document.exitFullscreen?.();
    change?.catch((error) => console.warn(`setFullScreen was refused: ${error}`));
  },
};
