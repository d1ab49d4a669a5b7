import * as v from 'valibot';
import { fields, table } from './shape.ts';

/** The version of the chart format that this code reads and writes. */
export const FLOW_VERSION = 1;

const nodeId = v.string('a node id');
const text = v.string('a string');

const longEdge = fields(
  { to: nodeId, if: v.optional(v.string('a condition, such as "=event.level > 1"')) },
  'an object with "to"',
);
const eventEdge = v.union([nodeId, longEdge], 'a node id or { to, if }');
const eventEdges = table(
  v.union([nodeId, longEdge, v.array(eventEdge)], 'a node id, { to, if } or a list of those'),
  'an object that maps events to nodes',
);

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
    on: v.optional(eventEdges),
  },
  'a node, such as { "do": "idle" }',
);

const group = fields(
  {
    nodes: v.array(v.string('the id of a node or a group'), 'a list of ids'),
    title: v.optional(text),
    on: v.optional(eventEdges),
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
    on: v.optional(eventEdges),
  },
  'a chart: an object with "nodes"',
);
