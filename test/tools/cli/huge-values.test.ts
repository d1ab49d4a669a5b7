import { createWorld, SceneObject, TextSprite } from 'flowstage';
import { checkFlow } from 'flowstage/flows';
import { describe, expect, it } from 'vitest';
import { messageOf } from '../../../runtime/kernel/errors.ts';
import { brief, jsonText } from '../../../tools/cli/run/json-text.ts';

function grown(times: number, grow: (value: unknown) => unknown) {
  let value: unknown = 1;
  for (let i = 0; i < times; i++) value = grow(value);
  return value;
}

function everyoneKnowsEveryone() {
  const people = Array.from({ length: 30 }, () => ({ friends: [] as unknown[] }));
  for (const person of people) person.friends.push(...people);
  return people;
}

describe.each([
  ['a doubled list', () => grown(60, (half) => [half, half]), '[repeated]', 'longer than'],
  ['a doubled object', () => grown(60, (half) => ({ a: half, b: half })), '[repeated]', 'longer than'],
  ['a deep list', () => grown(20_000, (inner) => [inner]), '[too deep]', 'nests more than'],
  ['a web of cycles', everyoneKnowsEveryone, '[circular]', 'contains itself'],
])('%s', (_, make, mark, reason) => {
  function hear(node: object) {
    const world = createWorld();
    const [errors, logs]: string[][] = [[], []];
    world.error$.subscribe((error) => errors.push(error.message));
    world.trace$.subscribe((entry) => entry.type === 'log' && logs.push(entry.text));
    const flowChart = { vars: { out: 0 }, nodes: { wait: { do: 'idle', on: { go: 'use' } }, use: node } };
    world.add(new SceneObject({ sprites: [new TextSprite('')], flowChart }));
    world.emit('go', { value: make() });
    world.step();
    return { errors, logs };
  }

  it('is printed as JSON with a mark where it is cut', () => {
    const text = jsonText({ value: make(), score: 7 }, 2);
    expect(JSON.parse(text).score).toBe(7);
    expect(text).toContain(mark);
    expect(brief(make())).toHaveLength(100);
  });

  it.each([
    { do: 'set', with: { 'vars.out': "='' + event.value" } },
    // biome-ignore lint/suspicious/noTemplateCurlyInString: an expression
    { do: 'set', with: { 'vars.out': '=`${event.value}`' } },
    { do: 'setText', with: { text: '=event.value' } },
  ])('gives a named error as text: $with', (node) => {
    expect(hear(node).errors).toEqual([expect.stringContaining(reason)]);
  });

  it('is logged, compared and copied without an error', () => {
    const logged = hear({ do: 'log', with: { text: '=event.value' } });
    expect(logged).toEqual({ errors: [], logs: [expect.stringContaining(reason)] });
    expect(hear({ do: 'set', with: { 'vars.out': '=[event.value == event.value, event.value]' } }).errors).toEqual([]);
  });

  it.runIf(reason !== 'nests more than')('is refused as the properties of a tween', () => {
    const { errors } = hear({ do: 'tween', with: { to: { properties: { a: '=event.value' } }, ms: 10 } });
    expect(errors).toEqual([expect.stringMatching(/properties.* (contains itself|is too large)/)]);
  });

  it('is refused as a part of a chart', () => {
    const [{ message }] = checkFlow({ vars: { value: make() }, nodes: { a: { do: 'idle' } } });
    expect(message).toContain('(limits.');
  });

  it('can be thrown', () => expect(messageOf(make()).length).toBeLessThan(1000));
});

it('state that thousands of clones share is printed whole', () => {
  const all = new Array(5000).fill({ items: Array.from({ length: 50 }, (_, i) => i) });
  expect(jsonText(all)).toBe(JSON.stringify(all));
});
