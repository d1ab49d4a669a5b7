import type { Shape } from '../../chart-picture/shapes.ts';

export function svgElement({ name, attributes, content }: Shape): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of attributes) element.setAttribute(key, value);
  element.append(...content.map((part) => (typeof part === 'string' ? part : svgElement(part))));
  return element;
}

export function htmlElement(
  name: string,
  attributes: Record<string, string>,
  ...content: (Node | string)[]
): HTMLElement {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...content);
  return element;
}
