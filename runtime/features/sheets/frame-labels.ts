import type { ExportedTag } from './export-schema.ts';

/** What the name of an Aseprite frame says. By default it is `{title} ({layer}) #{tag} {frame}.{extension}`. */
export interface Label {
  /** What is left of the name: in most formats, that of the source file. */
  title: string;
  layer: string;
  /** The name of a tag, or empty. */
  tag: string;
  number: number | undefined;
}

export const isAseFile = (name: string): boolean => /\.ase(prite)?$/i.test(name);

/** Whether Aseprite may have made the names by its default format, which puts a space before a number and never pads it. */
export function areDefaultNames(names: readonly string[]): boolean {
  const any = (ending: RegExp): boolean => names.some((name) => ending.test(name.slice(-30)));
  // A file of one frame gets no number, and its own name may end in one.
  return names.every(isAseFile) && !any(/ 0\d+\.\w+$/) && (any(/ \d+\.\w+$/) || !any(/\d\.\w+$/));
}

/** The word that stands furthest right in a text. One that is set off from its neighbours wins, and so does a longer one. */
export function wordIn(text: string, words: readonly string[]): { word: string; rest: string } {
  let best = { word: '', rest: text };
  let highest = 0;
  for (const word of words) {
    const at = word === '' ? -1 : text.lastIndexOf(word);
    if (at < 0) continue;
    const end = at + word.length;
    const isApart = !/[a-z\d]/i.test(text.charAt(at - 1) + text.charAt(end));
    const score = (isApart ? 1e8 : 0) + end * 1e4 + word.length;
    if (score > highest) [best, highest] = [{ word, rest: text.slice(0, at) + text.slice(end) }, score];
  }
  return best;
}

function defaultLabel(name: string, tags: readonly string[], layers: readonly string[]): Label {
  let rest = name.slice(0, name.lastIndexOf('.'));
  const cut = (at: number): string => {
    const tail = at < 0 ? '' : rest.slice(at);
    if (at >= 0) rest = rest.slice(0, at);
    return tail;
  };
  // A tag of one frame gets no number, and its own name may end in one.
  const digits = tags.some((tag) => rest.endsWith(` #${tag}`)) ? '' : cut(rest.search(/ \d+$/));
  const tag = wordIn(
    rest,
    tags.map((each) => ` #${each}`).filter((each) => rest.endsWith(each)),
  ).word.slice(2);
  if (tag !== '') cut(rest.length - tag.length - 2);
  const known = layers.find((layer) => rest.endsWith(` (${layer})`));
  const opening =
    known !== undefined
      ? rest.length - known.length - 3
      : layers.length === 0 && rest.endsWith(')')
        ? rest.indexOf(' (')
        : -1;
  const layer = cut(opening).slice(2, -1);
  return { title: rest, layer, tag, number: digits === '' ? undefined : Number(digits) };
}

/** Without `layers`, which is `meta.layers`, only the default format shows where a layer's name is. */
export function labelsOf(names: readonly string[], tags: readonly ExportedTag[], layers: readonly string[]): Label[] {
  const tagNames = [...new Set(tags.map(({ name }) => name))];
  if (areDefaultNames(names)) return names.map((name) => defaultLabel(name, tagNames, layers));
  const telling = layers.filter((layer) => /\D/.test(layer) && !tagNames.includes(layer));
  const parts = names.map((name) => {
    const { word, rest } = wordIn(name.replace(/\.(ase|aseprite|png|gif)$/i, ''), telling);
    return { layer: word, pieces: rest.split(/(\d+)/) };
  });
  // The frame's number is the last in its name, unless that is the same in all.
  const isFirst = parts.length > 1 && parts.every(({ pieces }) => pieces.at(-2) === parts[0].pieces.at(-2));
  return parts.map(({ layer, pieces }) => {
    const [digits] = pieces.length > 1 ? pieces.splice(isFirst ? 1 : -2, 1) : [];
    const { word: tag, rest } = wordIn(pieces.join(''), tagNames);
    const title = rest
      .split(/[\s_\-./:#()]+/)
      .filter(Boolean)
      .join('_');
    return { title, layer, tag, number: digits === undefined ? undefined : Number(digits) };
  });
}
