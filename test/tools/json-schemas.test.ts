import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { Path, SceneObject, Sprite, TextSprite } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { describe, expect, test } from 'vitest';
import { jsonSchemas } from '../../scripts/json-schemas.ts';
import { EXAMPLES, mermaidOf } from '../../scripts/node-reference/examples.ts';

const schemas = JSON.parse(JSON.stringify(jsonSchemas()));
const compile = (file) =>
  new Ajv({ strictTypes: false, keywords: ['allowComments', 'allowTrailingCommas'] }).compile(schemas[file]);
const read = (file) => JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8'));
const withNode = (node) => ({ flow: 1, nodes: { a: node } });

function faults(validate, data) {
  validate(data);
  return validate.errors ?? [];
}

/** Every key that a schema names. An `if` only tests keys that are described elsewhere. */
function keysIn(schema, path = ''): [path: string, description: unknown][] {
  if (typeof schema !== 'object' || schema === null) return [];
  const { properties = {}, if: _, ...rest } = schema;
  return [
    ...Object.entries(properties).flatMap(([key, inner]) => [
      [`${path}/${key}`, inner.description],
      ...keysIn(inner, `${path}/${key}`),
    ]),
    ...Object.values(rest).flatMap((inner) => keysIn(inner, path)),
  ];
}

test.each(Object.keys(schemas))('%s allows comments, and describes each key', (file) => {
  expect(schemas[file]).toMatchObject({ allowComments: true, allowTrailingCommas: true });
  const keys = keysIn(schemas[file]);
  expect(keys.length).toBeGreaterThan(200);
  expect(keys.filter(([, description]) => !description).map(([path]) => path)).toEqual([]);
});

describe('the schema of charts', () => {
  const validate = compile('flow.schema.json');

  test('accepts the frozen sample, an example of every node, and a custom kind', () => {
    const examples = Object.values(EXAMPLES).map((example) => parseFlow(mermaidOf(example.chart)));
    const custom = withNode({ do: 'openDoor', with: { key: 'red' }, next: { locked: 'a' } });
    for (const chart of [read('../fixtures/formats/v1.flow.json'), ...examples, custom]) {
      expect(faults(validate, chart)).toEqual([]);
    }
  });

  test.each([
    ['an unknown key', { flow: 1, nodes: {}, varz: {} }],
    ['another version', { flow: 2, nodes: {} }],
    ['a node without a kind', withNode({})],
    ['a missing argument', withNode({ do: 'wait' })],
    ['an unknown argument', withNode({ do: 'wait', with: { ms: 1, seconds: 1 } })],
    ['a literal of the wrong type', withNode({ do: 'wait', with: { ms: 'soon' } })],
    ['a literal out of range', withNode({ do: 'moveTo', with: { x: 0, y: 0, speed: 0 } })],
    ['an unknown outcome', withNode({ do: 'branch', with: { if: true }, next: { maybe: 'a' } })],
    ['an assignment to no place', withNode({ do: 'set', with: { laps: 1 } })],
  ])('refuses %s', (_, chart) => {
    expect(validate(chart)).toBe(false);
  });
});

describe('the schema of scenes', () => {
  const validate = compile('scene.schema.json');

  test('accepts the frozen sample, an example, and what serialize writes', () => {
    const object = new SceneObject([new Sprite('a.png'), new TextSprite('Hi')]).serialize();
    const serialized = {
      scene: 1,
      size: { width: 9, height: 9 },
      sceneObjects: [object],
      paths: [new Path([{}]).serialize()],
    };
    const files = ['../fixtures/formats/v1.scene.json', '../../examples/night-watch/night-watch.scene.json'];
    for (const scene of [...files.map(read), serialized]) expect(faults(validate, scene)).toEqual([]);
  });

  test.each([
    ['no version', {}],
    ['a misspelt key of a sprite', { scene: 1, sceneObjects: [{ sprites: [{ imgae: 'a.png' }] }] }],
    ['a fault in an inline chart', { scene: 1, flowChart: withNode({ do: 'wait' }) }],
  ])('refuses %s', (_, scene) => {
    expect(validate(scene)).toBe(false);
  });
});
