import type { Shape } from '../../chart-picture/shapes.ts';

export function svgElement({ name, attributes, content }: Shape): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of attributes) element.setAttribute(key, value);
  element.append(...content.map((part) => (typeof part === 'string' ? part : svgElement(part))));
  return element;
}
