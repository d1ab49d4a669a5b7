import { basename } from 'node:path';
import type { Limits } from '../../../flows/limits.ts';
import { describeValue, isPlainObject } from '../../../flows/plain-data.ts';
import type { DataFault } from '../../../flows/problem.ts';
import { didYouMean } from '../../../flows/suggest.ts';
import type { Fault } from '../faults.ts';
import { isFile, neighboursOf } from '../project/files.ts';
import { boxChartsOf, brokenLinks, titleOf } from './box-charts.ts';
import { codeFilesIn, fileIn, gameFolderOf, isLocal, textOf } from './game-folder.ts';
import { type CodeKind, syntaxFault } from './syntax.ts';
import type { Part, WscFile } from './wsc-file.ts';

const FILE_LISTS = ['scripts', 'images', 'audio', 'fonts', 'json', 'text'];
const RECORD_LISTS = ['sceneObjects', 'paths', 'sceneObjectGroups', 'layers'];
const DEFINITION = /\b(?:function|class)\s+([\w$]+)|(?<![\w$])([\w$]+)(?:["']\])?\s*=(?![=>])/g;
const MADE_IMAGE = /\b(?:drawToImage|setImage|putImageData)\(\s*["']([^"'\n]+)/g;
const QUOTED = /["']([^"'\n]{1,64})(?=["'])/g;

type Finding = DataFault & Pick<Fault, 'severity'>;
type Code = { readonly part: Part; readonly kind: CodeKind; readonly what: string };
/** The names that a pattern finds in all the game's code. */
type Search = (pattern: RegExp) => ReadonlySet<string>;

const below = (parts: readonly Part[], key: string): Part[] => parts.flatMap((part) => part.at(key).parts());
const objectsOf = (scene: Part): Part[] => scene.at('sceneObjects').parts();
const nameOf = (object: Part): string => object.at('name').text || `object ${object.key}`;

/** The errors of one of WADE's scenes. None of its code is run. */
export function wscFaults({ file, scene, locate }: WscFile, limits: Partial<Limits>): Fault[] {
  const named = namedFiles(scene).filter(({ text }) => isLocal(text));
  const folder = gameFolderOf(
    file,
    named.map(({ text }) => text),
  );
  const scripts = named.filter(({ path }) => path[0] === 'scripts').map(({ text }) => fileIn(folder, text));
  const code = codeOf(scene);
  let texts: string[] | undefined;
  const searches = new Map<RegExp, Set<string>>();
  const search: Search = (pattern) => {
    texts ??= [...new Set([...scripts, ...codeFilesIn(folder)])]
      .map((each) => textOf(each, limits))
      .concat(code.map(({ part }) => part.text));
    const namesIn = (text: string) => [...text.matchAll(pattern)].map((match) => match[1] ?? match[2]);
    const found = searches.get(pattern) ?? new Set(texts.flatMap(namesIn));
    searches.set(pattern, found);
    return found;
  };
  const findings: Finding[] = [
    ...shapeFaults(scene),
    ...code.flatMap(codeFaults),
    ...boxChartsOf(scene).flatMap(brokenLinks),
    ...named.flatMap((name) => missingFile(name, folder, search)),
    ...unknownNames(scene, search),
    ...repeatedNames(scene),
  ];
  const inScripts = [...new Set(scripts)].flatMap((script) => {
    const fault = syntaxFault(textOf(script, limits), 'script');
    return fault ? { file: script, line: fault.line, column: fault.column, message: fault.message } : [];
  });
  return [
    ...findings.map((each) => ({ ...locate(each), message: each.message, severity: each.severity })),
    ...inScripts,
  ];
}

function shapeFaults(scene: Part): Finding[] {
  const wrong = ({ path, value }: Part, what: string, shape: string): Finding => ({
    path,
    message: `${what} must be ${shape}, not ${describeValue(value)}`,
  });
  const lists = [
    ...[...FILE_LISTS, ...RECORD_LISTS].map((key) => scene.at(key)),
    ...objectsOf(scene).flatMap((object) => [object.at('sprites'), object.at('behaviors')]),
    scene.at('timeline').at('events'),
  ];
  return lists.flatMap((list) => {
    if (!Array.isArray(list.value)) return list.value ? wrong(list, list.key, 'a list') : [];
    const holdsFiles = FILE_LISTS.includes(list.key);
    return list
      .parts()
      .filter((item) => (holdsFiles ? typeof fileNameOf(item).value !== 'string' : !isPlainObject(item.value)))
      .map((item) => wrong(item, `each of ${list.key}`, holdsFiles ? 'the name of a file' : 'an object'));
  });
}

function codeOf(scene: Part): Code[] {
  const functions = objectsOf(scene).flatMap((object) =>
    below([object], 'functions').map(
      (part): Code => ({ part, kind: 'expression', what: `${nameOf(object)}.${part.key}` }),
    ),
  );
  const body = (holder: Part, what: string): Code => ({ part: holder.at('code'), kind: 'body', what });
  return [
    ...functions,
    ...boxChartsOf(scene).flatMap(({ boxes }) => boxes.map((box) => body(box, `box "${titleOf(box)}"`))),
    ...below([scene.at('timeline')], 'events').map((event) => body(event, 'timeline event')),
  ];
}

function codeFaults({ part: { path, value }, kind, what }: Code): Finding[] {
  if (!value) return [];
  if (typeof value !== 'string') return [{ path, message: `${what} must be source text, not ${describeValue(value)}` }];
  const fault = syntaxFault(value, kind);
  return fault ? [{ path, offset: fault.offset, message: `${what}: ${fault.message}` }] : [];
}

function fileNameOf(entry: Part): Part {
  return isPlainObject(entry.value) ? entry.at('resource') : entry;
}

function namedFiles(scene: Part): Part[] {
  const sprites = below(objectsOf(scene), 'sprites');
  const images = [...sprites, ...below(sprites, 'animations')].map((holder) => holder.at('image'));
  return [...FILE_LISTS.flatMap((key) => scene.at(key).parts().map(fileNameOf)), ...images];
}

function missingFile({ path, text }: Part, folder: string, search: Search): Finding[] {
  const file = fileIn(folder, text);
  // The browser chooses between the two endings, whichever is written.
  const choices = path[0] === 'audio' ? ['ogg', 'aac'].map((ending) => file.replace(/(ogg|aac)$/, ending)) : [file];
  if (choices.some(isFile) || search(MADE_IMAGE).has(text)) return [];
  return [{ path, message: `cannot read ${file}: no such file${didYouMean(basename(file), neighboursOf(file))}` }];
}

function unknownNames(scene: Part, search: Search): Finding[] {
  const objects = objectsOf(scene);
  const namesOf = (parts: Part[]) => new Set(parts.map((part) => part.at('name').text));
  // Code may add a path or an object before the scene needs it.
  const missing = (kind: string, uses: Part[], known: Set<string>) =>
    uses
      .filter(({ text }) => text !== '' && !known.has(text))
      .map(({ path, text }): Finding => {
        const message = `the scene has no ${kind} named ${describeValue(text)}${didYouMean(text, known)}`;
        return { path, message, severity: search(QUOTED).has(text) ? 'warning' : 'error' };
      });
  const behaviors = below(objects, 'behaviors')
    .map((behavior) => behavior.at('name'))
    .filter(({ text }) => text !== '' && !search(DEFINITION).has(text))
    .map(({ path, text }) => {
      const hint = didYouMean(
        text,
        [...search(DEFINITION)].filter((name) => /^[A-Z]/.test(name)),
      );
      return { path, message: `none of the game's scripts defines the behaviour ${describeValue(text)}${hint}` };
    });
  const paths = objects.map((object) => object.at('path'));
  return [
    ...behaviors,
    ...missing('path', paths, namesOf(scene.at('paths').parts())),
    ...missing('object', below(scene.at('sceneObjectGroups').parts(), 'sceneObjectNames'), namesOf(objects)),
  ];
}

function repeatedNames(scene: Part): Finding[] {
  const added = objectsOf(scene).filter((object) => object.at('addToScene').value);
  const seen = new Set<string>();
  return [...scene.at('paths').parts(), ...added, ...scene.at('sceneObjectGroups').parts()].flatMap((holder) => {
    const { path, text } = holder.at('name');
    const isRepeat = text !== '' && seen.has(text);
    seen.add(text);
    const message = `the name ${describeValue(text)} is taken, and its first holder keeps it`;
    return isRepeat ? { path, message, severity: 'warning' } : [];
  });
}
