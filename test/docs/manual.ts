import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/**
 * A fenced block. A hidden comment just above it may say more:
 * `<!-- file: NAME -->` lets the page's other samples read or import it, and
 * `<!-- given CODE -->` is set-up that goes before it.
 */
export interface Sample {
  readonly page: string;
  /** As `page:line`, of its first line. */
  readonly place: string;
  readonly line: number;
  readonly language: string;
  readonly text: string;
  readonly file?: string;
  readonly given: string;
}

const FENCE = /(?:^<!--((?:(?!-->)[\s\S])*)-->\s*)?^( *)(`{3,})(\w*).*\n([\s\S]*?)^\2\3$/gm;

export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
  ...readdirSync(join(ROOT, 'examples')).map((name) => `examples/${name}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(ROOT, page)));

export function textOf(page: string): string {
  return readFileSync(join(ROOT, page), 'utf8').replaceAll('\r\n', '\n');
}

/** A page without its samples and hidden comments. */
export function proseOf(page: string): string {
  return textOf(page)
    .replace(FENCE, '')
    .replace(/<!--[\s\S]*?-->/g, '');
}

function samplesOf(page: string): Sample[] {
  const source = textOf(page);
  return Array.from(source.matchAll(FENCE), ({ 0: whole, 1: note = '', 4: language, 5: text, index }) => {
    const line = source.slice(0, index + whole.length).split('\n').length - text.split('\n').length + 1;
    const file = /^\s*file: (\S+)/.exec(note)?.[1];
    const given = /^\s*given\s([\s\S]*)/.exec(note)?.[1] ?? '';
    return { page, place: `${page}:${line}`, line, language, text, file, given };
  });
}

export const SAMPLES = PAGES.flatMap(samplesOf);

export function samplesIn(...languages: string[]): Sample[] {
  return SAMPLES.filter(({ language }) => languages.includes(language));
}

/** The sample of the same page that a comment names as this file. */
export function fileBeside({ page }: Sample, name: string): Sample {
  const file = name.replace(/^\.\//, '');
  const found = SAMPLES.find((other) => other.page === page && other.file === file);
  if (!found) throw new Error(`${page} has no ${file}: put <!-- file: ${file} --> above its fence`);
  return found;
}

export function moduleOf({ given, text }: Sample): string {
  return `${given}\n${text}\nexport {};\n`;
}

/** Relative links and images, with `file` as seen from the root. */
export function linksOf(page: string) {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
  return Array.from(prose.matchAll(/\]\(([^)\s]+)[^)]*\)|\b(?:src|href)="([^"]+)"|^\[[^\]]+\]: (\S+)/gm))
    .map((match) => match[1] ?? match[2] ?? match[3])
    .filter((link) => !/^\w+:/.test(link))
    .map((link) => {
      const [path, anchor] = decodeURI(link).split('#');
      return { link, anchor, file: path === '' ? page : posix.join(posix.dirname(page), path) };
    });
}
