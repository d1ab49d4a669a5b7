import * as v from 'valibot';
import { fields, table } from './shape.ts';

/** The version of the chart format that this code reads and writes. */
export const FLOW_VERSION = 1;

const nodeId = v.string('a node id');
const text = v.string('a string');

const condition = v.string('a condition, such as "=event.level > 1"');
const edge = { to: nodeId, also: v.optional(v.boolean('true or false')) };

const longEdge = fields(
  { ...edge, if: v.optional(condition), from: v.optional(v.string('the name of an object')) },
  'an object with "to"',
);
const eventEdge = v.union([nodeId, longEdge], 'a node id or { to, if }');
const eventEdges = table(
  v.union([nodeId, longEdge, v.array(eventEdge)], 'a node id, { to, if } or a list of those'),
  'an object that maps events to nodes',
);

const oneOrMore = (one: v.GenericSchema, wanted: string) => v.optional(v.union([one, v.array(one)], wanted));
const ms = v.union([v.number(), text], 'a number or an expression');
const waitingEdges = {
  on: v.optional(eventEdges),
  when: oneOrMore(fields({ ...edge, if: condition }, '{ if, to }'), '{ if, to } or a list of those'),
  after: oneOrMore(fields({ ...edge, ms }, '{ ms, to }'), '{ ms, to } or a list of those'),
};

const targets = v.union([nodeId, v.array(nodeId)], 'a node id');

const statement = {
  do: v.string('the name of a node kind'),
  with: v.optional(table(v.unknown(), 'an object of arguments by name')),
};

/** The shape of one node. */
export const nodeSchema = fields(
  {
    ...statement,
    first: v.optional(v.array(fields(statement, 'a statement, such as { "do": "remove" }'), 'a list of statements')),
    next: v.optional(
      v.union([nodeId, table(targets, 'an object')], 'a node id, or an object that maps outcomes to nodes'),
    ),
    ...waitingEdges,
  },
  'a node, such as { "do": "idle" }',
);

const group = fields(
  {
    nodes: v.array(v.string('the id of a node or a group'), 'a list of ids'),
    title: v.optional(text),
    ...waitingEdges,
  },
  'a group, such as { "nodes": ["walk"] }',
);

/** The shape of a chart. What depends on node kinds or on other parts of the chart is left to `checkFlow`. */
export const chartSchema = fields(
  {
    flow: v.optional(v.literal(FLOW_VERSION, `the number ${FLOW_VERSION}`)),
    $schema: v.optional(text),
    name: v.optional(text),
    vars: v.optional(table(v.unknown(), 'an object of first values by name')),
    start: v.optional(nodeId),
    nodes: table(nodeSchema, 'an object of nodes by id'),
    groups: v.optional(table(group, 'an object of groups by id')),
    ...waitingEdges,
  },
  'a chart: an object with "nodes"',
);
