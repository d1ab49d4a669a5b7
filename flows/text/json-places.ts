import { type Node, parseTree } from 'jsonc-parser';
import type { DataPlace } from '../problem.ts';

/** A way from a place in the data to its indexes in its valid JSON. The tree is built only when first needed. */
export function offsetsIn(text: string): (place: DataPlace) => [start: number, end?: number] {
  let root: Node | undefined;
  const indexes = new Map<Node, Map<string, Node>>();
  const propertyOf = (object: Node, key: string): Node | undefined => {
    const index = indexes.get(object) ?? new Map(object.children?.map((child) => [child.children?.[0].value, child]));
    indexes.set(object, index);
    return index.get(key);
  };

  return ({ path, atKey, offset }) => {
    root ??= parseTree(text, [], { allowTrailingComma: true }) as Node;
    let value = root;
    let key: Node | undefined;
    for (const step of path) {
      const pair = value.type === 'object' ? propertyOf(value, String(step))?.children : undefined;
      const child = value.type === 'array' ? value.children?.[Number(step)] : pair?.[1];
      // What is missing is shown at the thing that lacks it.
      if (child === undefined) return key ? spanOf(key) : [value.offset];
      [key, value] = [pair?.[0], child];
    }
    const found = atKey ? (key ?? value) : value;
    return offset === undefined || found.type !== 'string' ? spanOf(found) : [offsetInString(text, found, offset)];
  };
}

const spanOf = ({ offset, length }: Node): [number, number] => [offset, offset + length];

/** An escape is longer in the text than the character that it stands for. */
function offsetInString(text: string, string: Node, offset: number): number {
  const closingQuote = string.offset + string.length - 1;
  let at = string.offset + 1;
  for (let passed = 0; passed < offset && at < closingQuote; passed++) {
    at += text[at] !== '\\' ? 1 : text[at + 1] === 'u' ? 6 : 2;
  }
  return at;
}
