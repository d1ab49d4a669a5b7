import type { Host } from '../host.ts';

const MARGIN = 6;
const SHOWN_MS = { good: 1800, bad: 5000 };
const COLORS = { resting: '#c4c9e8', good: '#8affb8', bad: '#ff9d9d' };

/** Puts a line of text in the canvas's lower right corner. Returns a way to show a notice in its place for a moment. */
export function openCaption(host: Host, canvas: HTMLCanvasElement, resting: string) {
  const caption = document.createElement('div');
  caption.setAttribute('role', 'status');
  Object.assign(caption.style, {
    position: 'absolute',
    boxSizing: 'border-box',
    width: 'max-content',
    padding: '2px 8px',
    borderRadius: '4px',
    background: '#000b',
    font: 'bold 13px/1.4 ui-monospace, monospace',
    transform: 'translate(-100%, -100%)',
    pointerEvents: 'none',
  });
  const show = (text: string, tone: keyof typeof COLORS): void => {
    caption.textContent = text;
    caption.style.color = COLORS[tone];
  };
  const place = (): void => {
    caption.hidden = canvas.offsetWidth === 0;
    caption.style.left = `${canvas.offsetLeft + canvas.offsetWidth - MARGIN}px`;
    caption.style.top = `${canvas.offsetTop + canvas.offsetHeight - MARGIN}px`;
    caption.style.maxWidth = `${canvas.offsetWidth - 2 * MARGIN}px`;
  };
  show(resting, 'resting');
  canvas.after(caption);
  const sizes = new ResizeObserver(place);
  for (const element of [canvas, canvas.parentElement]) if (element) sizes.observe(element);
  // Centring a canvas moves it without resizing it.
  const styles = new MutationObserver(place);
  styles.observe(canvas, { attributeFilter: ['style'] });

  let timer: ReturnType<typeof setTimeout> | undefined;
  host.onClose(() => {
    clearTimeout(timer);
    sizes.disconnect();
    styles.disconnect();
    caption.remove();
  });
  return (notice: string, tone: 'good' | 'bad'): void => {
    show(notice, tone);
    clearTimeout(timer);
    timer = setTimeout(() => show(resting, 'resting'), SHOWN_MS[tone]);
  };
}
