import { expect, test } from 'vitest';
import { compileAssignments } from '../../../flows/expressions/index.ts';
import { deepFreeze } from '../../../flows/plain-data.ts';
import { limits, makeScope } from './scope.ts';

function assign(places) {
  const scope = makeScope({
    vars: { ...deepFreeze({ n: 1, list: [1], map: { a: {} } }) },
    event: { id: 'k', bad: '__proto__' },
  });
  compileAssignments(places, limits)(scope);
  return scope;
}

test('writes happen in order, each seeing the last', () => {
  const scope = assign({ 'vars.n': '=vars.n + 1', 'self.state.hp': '=vars.n * 5', 'world.best': '=self.state.hp' });
  expect([scope.vars.n, scope.selfView.state, scope.worldView.state]).toEqual([2, { hp: 10 }, { score: 7, best: 10 }]);
});

test('a deep write copies its way down through frozen data', () => {
  const { vars } = assign({ 'vars.list[vars.list.length]': 2, 'vars.map.a[event.id]': true });
  expect(vars).toEqual({ n: 1, list: [1, 2], map: { a: { k: true } } });
});

test('the variables as a whole are stored as a copy', () => {
  expect(assign({ 'vars.map': '=vars', 'vars.n': 5 }).vars.map.n).toBe(1);
});

test.each([
  [{ n: 1 }, 'write vars.n'],
  [{ 'self.x': 1 }, 'cannot be set'],
  [{ 'event.id': 1 }, 'cannot be set'],
  [{ 'vars.list[5]': 1 }, 'an index from 0 to 1'],
  [{ 'vars.list.length': 0 }, 'an index from 0 to 1'],
  [{ 'world.a.b': 1 }, 'inside undefined'],
  [{ 'vars.map[event.bad].x': 1 }, '__proto__ is not allowed'],
  [{ 'world.lives': '=world.lives - 1' }, 'cannot set NaN'],
])('%j is refused', (places, message) => {
  expect(() => assign(places)).toThrow(message);
});
