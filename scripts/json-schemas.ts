import { type ConversionConfig, type JsonSchema, toJsonSchema } from '@valibot/to-json-schema';
import type { GenericSchema } from 'valibot';
import { builtInSignatures } from '../flows/nodes/built-in.ts';
import {
  type ArgumentSpec,
  type ArgumentType,
  argumentList,
  COMMON_OUTCOMES,
  isRequired,
  type NodeSignature,
} from '../flows/nodes/signature.ts';
import { chartSchema, nodeSchema } from '../flows/schema.ts';
import { sceneSchema } from '../runtime/objects/built-in.ts';
import { inlineChart } from '../runtime/storage/scene-files/schema.ts';
import { descriptionOf } from './schema-descriptions.ts';

// The JSON Schemas that editors use, made from the schemas and node signatures that the code itself checks with.

const EXPRESSION: JsonSchema = { type: 'string', pattern: '^=', description: 'An expression, such as "=vars.speed".' };
const SUBSCHEMAS = ['anyOf', 'allOf', 'oneOf', 'then', 'items', 'additionalProperties'];
const JSON_TYPES = { number: 'number', string: 'string', boolean: 'boolean', object: 'object', list: 'array' } as const;

function literalSchema(type: ArgumentType, spec: ArgumentSpec): JsonSchema {
  if (type === 'any') return {};
  if (type === 'condition') return { type: 'boolean' };
  if (type === 'string' && spec.oneOf) return { enum: [...spec.oneOf] };
  if (type !== 'number') return { type: JSON_TYPES[type] };
  return { type: spec.integer ? 'integer' : 'number', minimum: spec.min, exclusiveMinimum: spec.above };
}

function argumentsSchema(signature: NodeSignature): JsonSchema {
  if (signature.name === 'set')
    return { type: 'object', propertyNames: { pattern: '^(vars|self\\.(state|parent)|world|objects|event)[.[]' } };
  const args = argumentList(signature);
  const properties = args.map(([name, spec]) => {
    const anyOf = [...[spec.type].flat().map((type) => literalSchema(type, spec)), EXPRESSION];
    return [name, { description: spec.doc ?? descriptionOf(signature.name, name), default: spec.default, anyOf }];
  });
  const required = args.filter(([, spec]) => isRequired(spec)).map(([name]) => name);
  const schema: JsonSchema = {
    type: 'object',
    properties: Object.fromEntries(properties),
    required,
    additionalProperties: false,
  };
  const [substitute, { insteadOf = [] } = {}] = args.find(([, spec]) => spec.insteadOf) ?? [];
  if (substitute === undefined) return schema;
  const always = required.filter((name) => !insteadOf.includes(name));
  return { ...schema, required: always, if: { required: [substitute] }, else: { required } };
}

/** What holds for a node once its `do` names a built-in kind. */
function kindRule(signature: NodeSignature): JsonSchema {
  const { name, outcomes = [] } = signature;
  const args = argumentsSchema(signature);
  const names = outcomes === 'any' ? undefined : [...COMMON_OUTCOMES, ...outcomes];
  const byOutcome = names && Object.fromEntries(names.map((outcome) => [outcome, {}]));
  const next: JsonSchema = byOutcome ? { properties: byOutcome, additionalProperties: false } : {};
  return {
    if: { properties: { do: { const: name } }, required: ['do'] },
    // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
    then: { properties: { with: args, next }, required: args.required?.length ? ['with'] : [] },
  };
}

function withBuiltInKinds(node: JsonSchema): JsonSchema {
  const signatures: NodeSignature[] = Object.values(builtInSignatures);
  const builtIn = signatures.map(({ name, doc }) => ({ const: name, description: doc }));
  const kind: JsonSchema = { anyOf: [...builtIn, { type: 'string', description: 'A kind from defineNode.' }] };
  return { ...node, properties: { ...node.properties, do: kind }, allOf: signatures.map(kindRule) };
}

const config: ConversionConfig = {
  typeMode: 'output',
  // Checks that JSON cannot fail, such as "finite", have no counterpart.
  ignoreActions: ['finite'],
  overrideSchema: ({ valibotSchema, jsonSchema }) => {
    if (valibotSchema === inlineChart) return { $ref: '#/$defs/chart' };
    if ('isChild' in valibotSchema) return { $ref: '#/properties/sceneObjects/items' };
    if ('shapes' in valibotSchema) return { anyOf: (valibotSchema.shapes as GenericSchema[]).map(convert) };
    if (valibotSchema.type === 'custom') return { type: 'object' };
    if (valibotSchema.type === 'never' || valibotSchema.type === 'function') return { not: {} };
    // Editors word a plain `false` as "property is not allowed".
    if (valibotSchema.type !== 'object_with_rest') return undefined;
    const closed = { ...jsonSchema, additionalProperties: false };
    return valibotSchema === nodeSchema.pipe[1] ? withBuiltInKinds(closed) : closed;
  },
};

function convert(schema: GenericSchema): JsonSchema {
  // The converter lists what it finds behind `either` as definitions, which nothing then refers to.
  const { $schema: _dialect, $defs: _unused, ...converted } = toJsonSchema(schema, config);
  return converted;
}

/** Gives every key a description, by its name and that of the key that holds it. */
function described(schema: JsonSchema, owner: string): JsonSchema {
  const inside = (part: unknown, name = owner): unknown => {
    if (Array.isArray(part)) return part.map((item) => inside(item, name));
    return typeof part === 'object' && part !== null ? described(part, name) : part;
  };
  const entries = Object.entries(schema).map(([keyword, part]) => {
    if (keyword !== 'properties') return [keyword, SUBSCHEMAS.includes(keyword) ? inside(part) : part];
    const keys = Object.entries(part as Record<string, JsonSchema>).map(([key, value]) => {
      return [key, { ...described(value, key), description: value.description ?? descriptionOf(owner, key) }];
    });
    return [keyword, Object.fromEntries(keys)];
  });
  return Object.fromEntries(entries);
}

/** Scripts may bring systems, whose keys and kinds of sprite no schema knows. A scene without scripts stays closed. */
function openToSystems(scene: JsonSchema): JsonSchema {
  const listOf = (holder: JsonSchema, key: string) => holder.properties?.[key] as JsonSchema;
  const object = listOf(scene, 'sceneObjects').items as JsonSchema;
  const opened = (holder: JsonSchema, key: string, items: JsonSchema): JsonSchema => ({
    ...holder,
    properties: { ...holder.properties, [key]: { ...listOf(holder, key), items } },
    additionalProperties: true,
  });
  const closed = (holder: JsonSchema, key: string, items: JsonSchema): JsonSchema => ({
    propertyNames: { enum: Object.keys(holder.properties ?? {}) },
    patternProperties: { [`^${key}$`]: { items } },
  });
  const builtIn: JsonSchema = { patternProperties: { '^type$': { enum: ['Sprite', 'TextSprite'] } } };
  const sprite: JsonSchema = {
    anyOf: [listOf(object, 'sprites').items as JsonSchema, { type: 'object', not: builtIn }],
  };
  return {
    ...opened(scene, 'sceneObjects', opened(object, 'sprites', sprite)),
    if: { required: ['scripts'] },
    else: closed(scene, 'sceneObjects', closed(object, 'sprites', builtIn)),
  };
}

/** File name to schema. */
export function jsonSchemas(): Record<string, JsonSchema> {
  // The two `allow` keywords are those of VS Code's JSON language service, which other editors use too.
  const head = { $schema: 'http://json-schema.org/draft-07/schema#', allowComments: true, allowTrailingCommas: true };
  const chart = described(convert(chartSchema), 'chart');
  const scene = openToSystems(described(convert(sceneSchema), 'scene'));
  return {
    'flow.schema.json': { ...head, title: 'Flowstage chart', ...chart },
    'scene.schema.json': { ...head, title: 'Flowstage scene', ...scene, $defs: { chart } },
  };
}
