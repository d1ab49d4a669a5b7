import { checksumOf, SaveError } from 'flowstage';

/** What a JavaScript engine says when code meets a value that it did not expect. */
const INTERNAL =
  /Cannot (read|set|convert|destructure|assign|add|define|use|mix)|is not (a function|iterable|a constructor|extensible)|call stack|Invalid (typed )?array|called on|Immer/;
const ODD_VALUES = [null, 'x', '', 0, 1, -1, 2, 1e15, 0.5, true, false, [], {}, [null], [[]], { $: 'undefined' }];
const ODD_TAGS = [
  { $: 'number', text: 'NaN' },
  { $: 'number', text: 'Infinity' },
  { $: 'world' },
  { $: 'object', index: 0 },
];

export function seeded(seed: number) {
  let state = seed;
  return <Item>(items: readonly Item[]): Item => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return items[Math.floor((state / 2 ** 32) * items.length)];
  };
}

function placesIn(value, keys = []) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[...keys, key], ...placesIn(value[key], [...keys, key])]);
}

const valueAt = (save, keys) => keys.reduce((value, key) => value[key], save);

/** Returns a function that gives the save with one change, and a description of that. */
export function mutator(text: string, pick: ReturnType<typeof seeded>) {
  const original = JSON.parse(text);
  // Each kind of place is as likely as any other, however many of it there are.
  const kinds = new Map<string, string[][]>();
  for (const keys of placesIn(original)) {
    if (keys[0] === 'charts' && keys.length > 5) continue;
    const kind = keys.map((key) => (/^\d+$/.test(key) ? '#' : key)).slice(-4);
    kinds.set(kind.join(), [...(kinds.get(kind.join()) ?? []), keys]);
  }
  const groups = [...kinds.values()];
  return () => {
    const save = JSON.parse(text);
    const group = pick(groups);
    const keys = pick(group);
    const [holder, key] = [valueAt(save, keys.slice(0, -1)), keys.at(-1)];
    const other = structuredClone(valueAt(original, pick(group)));
    const way = pick(['delete', 'odd', 'odd', 'tag', 'borrow', 'borrow', 'repeat']);
    if (way === 'delete') Array.isArray(holder) ? holder.splice(Number(key), 1) : delete holder[key];
    else if (way === 'borrow') holder[key] = other;
    else if (way !== 'repeat') holder[key] = structuredClone(pick<unknown>(way === 'odd' ? ODD_VALUES : ODD_TAGS));
    else if (Array.isArray(holder))
      holder.push(other?.id ? { ...other, id: pick([other.id, ++save.counts.actions]) } : other);
    else holder[key] = typeof other === 'number' ? holder[key] + pick([1, -1]) : [other];
    return { save, change: `${way} ${keys.join('.')} = ${JSON.stringify(holder[key])?.slice(0, 60)}` };
  };
}

function exercise(world) {
  const at = (x) => ({ screenPosition: { x, y: 0 }, button: 0 });
  world.step();
  for (const name of ['onMouseMove', 'onMouseDown', 'onMouseUp', 'onClick']) world.input(name, at(3));
  world.input('onKeyDown', { keyName: 'left' });
  world.step(20);
  world.input('onMouseMove', at(70));
  world.input('onResize', { width: 500, height: 400 });
  world.input('onKeyUp', { keyName: 'left' });
  world.step(45);
  checksumOf(world);
  for (const object of world.objects()) {
    object.serialize();
    object.clone();
    object.getOverlappingObjects();
    object.getSprite()?.getSize();
  }
  JSON.stringify(world.snapshot());
  world.clear();
  world.step(2);
}

/** Restores a save over a world, and plays on. Returns `refused`, `ran`, or what went wrong. */
export function verdictOn(save, { world, errors }): string {
  const before = JSON.stringify(world.snapshot());
  try {
    world.restore(save);
  } catch (error) {
    if (!(error instanceof SaveError)) return `restore threw ${error.stack}`;
    return JSON.stringify(world.snapshot()) === before ? 'refused' : 'refused, but the world changed';
  }
  try {
    exercise(world);
  } catch (error) {
    return `later threw ${error.stack}`;
  }
  const internal = errors.find((error) => INTERNAL.test(String(error.cause)));
  return internal ? `later reported ${internal.cause.stack}` : 'ran';
}
