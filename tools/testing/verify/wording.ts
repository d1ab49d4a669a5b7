import type { SavedAction, SavedObject, SavedThread } from '../../../runtime/storage/saves/format.ts';
import type { Mismatch, Path, Picture } from './picture.ts';

const MOST_CHARACTERS = 80;

/** A mismatch in the words of a game's author. */
export interface Worded {
  /** The object's name, or `#id`. Undefined for the world and the scene's own charts. */
  readonly object: string | undefined;
  readonly behavior: string | undefined;
  readonly field: string;
  /** The name that a game's code would use for it, if it is the game's own data. */
  readonly word: string | undefined;
  /** Lower for what is more likely to be the origin than a consequence. */
  readonly rank: number;
  readonly expected: string;
  readonly actual: string;
}

/** The rank of an id or a count, which any earlier difference shifts. */
export const BOOKKEEPING = 8;

const WORLD_PARTS: Record<string, string> = {
  random: 'the state of world.random()',
  counts: 'the count of',
  view: 'the view:',
  input: 'input:',
};
const TIMERS = ['timer', 'schedule', 'interval'];

function dotted(head: string, path: Path): string {
  const part = (key: string | number) =>
    typeof key === 'string' && /^[\p{L}_$][\p{L}\p{M}\p{N}_$]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
  return `${head}${path.map(part).join('')}`.replace(/(^| )\./, '$1').trim();
}

const labelOf = ({ fields }: SavedObject): string => String(fields.name || `#${fields.id}`);

function actionName({ kind, fields }: SavedAction): string {
  if (!TIMERS.includes(kind)) return `the ${kind} action`;
  return typeof fields.name === 'string' ? `the timer "${fields.name}"` : 'a timer';
}

function shown(value: unknown, picture: Picture): string {
  if (value === undefined) return 'absent';
  const simplify = (_key: string, item: { $?: string; text?: string; index?: number } | null): unknown => {
    const object = item?.$ === 'object' && picture.objectAt(item.index as number);
    if (object) return `\0object ${labelOf(object)}\0`;
    return item?.$ === 'undefined' || (item?.$ && item.text) ? `\0${item.text ?? 'undefined'}\0` : item;
  };
  const characters = [...JSON.stringify(value, simplify).replace(/"\\u0000|\\u0000"/g, '')];
  return characters.slice(0, MOST_CHARACTERS).join('') + (characters.length > MOST_CHARACTERS ? '...' : '');
}

type Field = readonly [field: string, rank: number, own?: Path];

function actionField(actions: SavedAction[] | undefined, [index, ...rest]: Path, other: unknown): Field {
  const action = actions?.[index as number] ?? (Array.isArray(other) ? other[0] : other);
  const name = action?.kind ? actionName(action) : 'an action';
  // An id is a place in the order of all starts, which any other action shifts.
  if (rest[0] === 'id') return [`the order in which ${name} began`, BOOKKEEPING];
  return [rest.length > 0 ? dotted(`${name}: `, rest.slice(rest[0] === 'fields' ? 1 : 0)) : name, 3];
}

function chartField(object: SavedObject, path: Path): Field {
  const vars = path.indexOf('vars');
  if (vars >= 0) return [dotted('vars', path.slice(vars + 1)), 1, path.slice(vars + 1)];
  if (path.at(-1) === 'node') return ['the node that its chart is at', 2];
  let thread = object.flow?.thread;
  for (const [at, key] of path.entries()) {
    if (path[at - 1] === 'children') thread = (thread?.activity as { children?: SavedThread[] })?.children?.[+key];
  }
  const rest = path.slice(Math.max(path.lastIndexOf('thread'), path.lastIndexOf('activity')) + 1);
  return [
    dotted(`node "${thread?.node}": `, rest),
    ['id', 'poll', 'timeout'].includes(rest[0] as string) ? BOOKKEEPING : 4,
  ];
}

function behaviorField(object: SavedObject, [index, key, ...rest]: Path): Field {
  const behavior = object.behaviors?.[index as number];
  if (behavior === undefined || key === undefined) return ['its behaviours', 2];
  const head = `behaviour ${behavior.name}: `;
  if (key === 'fields') return [dotted(head, rest), 0, rest];
  if (key !== 'effects' || rest.length === 0) return [dotted(head, [key, ...rest]), 5];
  const [effect, place, ...inner] = rest as number[];
  const kind = (behavior.effects?.[effect]?.[place] as { kind?: string } | undefined)?.kind;
  return [dotted(`${head}effect ${effect + 1}${kind ? `, ${kind}: ` : ''}`, inner), 5];
}

function objectField({ path, actual }: Mismatch, object: SavedObject): Field {
  const [key, ...rest] = path;
  if (key === undefined) return ['the object', 1];
  if (key === 'state') return [dotted('state', rest), 0, rest];
  if (key === 'properties') return [rest.length > 0 ? dotted('the field ', rest) : 'its own fields', 0, rest];
  if (key === 'behaviors') return behaviorField(object, rest);
  if (key === 'position') return [`position.${'xy'[rest[0] as number]}`, 2];
  if (key === 'actions') return actionField(object.actions, rest, actual);
  if (key === 'flow') return chartField(object, rest);
  const plain = path.filter((part) => part !== 'fields' && part !== 'extras');
  return [dotted('', plain), key === 'fields' ? 2 : 4];
}

function worldField({ path, actual }: Mismatch, picture: Picture): Field {
  const [key, ...rest] = path;
  if (key === 'state') return [dotted('world.state', rest), 0, rest];
  if (key === 'systems') return [dotted(`system ${rest[0]}: `, rest.slice(1)), 0, rest.slice(1)];
  if (key === 'actions') return actionField(picture.part('actions'), rest, actual);
  if (key === 'clocks' && rest.length > 1) {
    return [dotted(`clock "${picture.part('clocks')[rest[0] as number].name}": `, rest.slice(1)), 3];
  }
  if (key === 'random') return [WORLD_PARTS.random, 7];
  return [
    key in WORLD_PARTS ? dotted(`${WORLD_PARTS[key]} `, rest) : dotted('', path),
    key === 'counts' ? BOOKKEEPING : 6,
  ];
}

export function wordsFor(mismatch: Mismatch, expected: Picture, actual: Picture): Worded {
  const { object, path } = mismatch;
  const [field, rank, own] = object ? objectField(mismatch, object) : worldField(mismatch, expected);
  const isWhole = object !== undefined && path.length === 0;
  const isEffect = path[2] === 'effects' && path.length === 4;
  const show = (value: unknown, picture: Picture): string => {
    if (isEffect && value) return typeof value === 'string' ? value : 'running';
    return isWhole && value ? 'present' : shown(value, picture);
  };
  return {
    object: object && object.role !== 'director' ? labelOf(object) : undefined,
    behavior: path[0] === 'behaviors' ? object?.behaviors?.[path[1] as number]?.name : undefined,
    field: object?.role === 'director' ? `the scene's chart: ${field}` : field,
    word: own?.find((key): key is string => typeof key === 'string' && key !== 'state'),
    rank,
    expected: show(mismatch.expected, expected),
    actual: show(mismatch.actual, actual),
  };
}
