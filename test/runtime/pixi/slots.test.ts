import { createWorld, SaveError } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { saveSlots } from '../../../runtime/hosts/pixi/saves/slots.ts';

function storeOf(room = Infinity) {
  const items = new Map();
  return {
    items,
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, text) {
      if (text.length > room) throw new DOMException('no room', 'QuotaExceededError');
      items.set(key, text);
    },
  };
}
const saveOf = (state) => createWorld({ state }).snapshot();

describe('saveSlots', () => {
  it('saves, lists, loads and removes, and keeps games apart', () => {
    const store = storeOf();
    const [slots, others] = [saveSlots('a', store), saveSlots('a:b', store)];
    for (const slot of ['z', 'b:c']) slots.save(slot, saveOf({ slot }));
    others.save('c', saveOf({}));
    expect([slots.list(), others.list()]).toEqual([['b:c', 'z'], ['c']]);
    expect(slots.load('b:c')).toEqual(saveOf({ slot: 'b:c' }));
    slots.remove('z');
    expect([slots.list(), slots.load('z')]).toEqual([['b:c'], undefined]);
  });

  it('reports a full store, and the earlier save survives', () => {
    const slots = saveSlots('a', storeOf(5000));
    slots.save('one', saveOf({ n: 1 }));
    const full = expect.objectContaining({ name: 'StorageError', reason: 'full' });
    expect(() => slots.save('one', saveOf({ text: 'x'.repeat(5000) }))).toThrow(full);
    expect(() => slots.save('one', undefined)).toThrow('world.snapshot()');
    expect(slots.load('one')).toEqual(saveOf({ n: 1 }));
  });

  it('reports a forbidden store, and a damaged slot', () => {
    const closed = new Proxy(
      {},
      {
        get() {
          throw new DOMException('denied', 'SecurityError');
        },
      },
    );
    expect(() => saveSlots('a', closed).list()).toThrow(expect.objectContaining({ reason: 'forbidden' }));
    const store = storeOf();
    store.items.set('flowstage:a:one', '{"save":1,');
    expect(() => saveSlots('a', store).load('one')).toThrow(SaveError);
  });
});
