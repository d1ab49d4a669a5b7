import type { Point } from '../../../kernel/math/geometry.ts';
import { fullName } from './names.ts';
import { loadingPercentage } from './store.ts';

let bar: HTMLElement | undefined;
let pictures: HTMLElement | undefined;

function overlay(style: Partial<CSSStyleDeclaration>): HTMLElement {
  const element = document.createElement('div');
  const centred = { position: 'fixed', left: '50%', top: '50%', transform: 'translate(-50%, -50%)' };
  Object.assign(element.style, centred, { zIndex: '9999', display: 'none' }, style);
  // A script in the head runs before there is a body.
  return (document.body ?? document.documentElement).appendChild(element);
}

export function setLoadingBar(show?: unknown, position?: Point | null, backColor?: string, foreColor?: string): void {
  bar?.remove();
  bar = undefined;
  if (!show || typeof document === 'undefined') return;
  const margin = `${position?.y || 0}px 0 0 ${position?.x || 0}px`;
  bar = overlay({ width: '50%', height: '13px', padding: '3px', margin, background: backColor || 'red' });
  bar.style.borderRadius = '13px';
  const fill = bar.appendChild(document.createElement('div'));
  Object.assign(fill.style, { height: '100%', borderRadius: '10px', background: foreColor || 'orange' });
}

export function setLoadingImages(files?: string | string[], link?: string): void {
  pictures?.remove();
  pictures = overlay({});
  const anchor = pictures.appendChild(document.createElement('a'));
  if (link) Object.assign(anchor, { href: link, target: '_blank' });
  for (const file of [files ?? []].flat()) anchor.append(Object.assign(new Image(), { src: fullName(file) }));
}

/** Shows or hides whatever the game has chosen to show during blocking loads. */
export function showLoading(loading: boolean): void {
  for (const element of [bar, pictures]) if (element) element.style.display = loading ? 'block' : 'none';
  if (loading && bar) (bar.firstChild as HTMLElement).style.width = `${loadingPercentage()}%`;
}
