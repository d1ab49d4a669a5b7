import fc from 'fast-check';
import { checkFlow, type FlowChart } from '../../../flows/index.ts';
import { anyArgument, awkwardText, condition, numberArgument, plainData, textArgument } from './random-values.ts';

/** The names that a chart may use. A kind that needs a name from an empty list is left out. */
export interface RandomChartOptions {
  readonly objects?: readonly string[];
  readonly paths?: readonly string[];
  readonly animations?: readonly string[];
  /** Controls that are buttons. */
  readonly controls?: readonly string[];
  /** Sub-charts. */
  readonly flows?: readonly string[];
  /** What the chart listens for. Default `RANDOM_EVENTS`. It sends only `echo`. */
  readonly events?: readonly string[];
  /** The most nodes outside the bodies of loops and forks. Default 7. */
  readonly maxNodes?: number;
}

export const RANDOM_EVENTS = ['alarm', 'hit', 'level up', 'if', 'after', "it's #1; <b>"];

const ID_STEMS = ['n', 'walk', 'step_', 'go-on', 'endGame', 'é', '歩', 'o', 'x', 'v', 'default', 'TB', ''];
const CASES = ['0', '1', '-1', 'true', 'default', 'done', 'on', 'on fire', 'a b', '"|"', "'", '<b>#1;', ''];
/** These always take a step or more, so an edge from one may lead back. */
const TIMED = ['wait', 'waitUntil', 'moveTo', 'moveBy', 'face', 'rotateTo', 'fadeIn', 'fadeOut', 'tween'];

const pick = (items) => fc.constantFrom(...items);
const record = (required, optional = {}) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });

/** Valid charts of built-in nodes, with groups, edges that wait, side branches, parallel branches, loops and awkward text. */
export function randomChart(options: RandomChartOptions = {}): fc.Arbitrary<FlowChart> {
  const { events = RANDOM_EVENTS, maxNodes = 7 } = options;
  const { objects = [] } = options;
  const lead = { to: fc.nat(30), also: pick([false, false, false, true]) };
  const from = objects.length > 0 && { from: pick([undefined, ...objects]) };
  const heard = events.length > 0 ? [record({ event: pick(events), ...lead }, { if: condition, ...from })] : [];
  const when = record({ if: condition, ...lead });
  const after = record({ ms: pick([0, 50, 125, 400, '=40 + abs(vars.n)', '=(60)']), ...lead });
  const edges = fc.array(fc.oneof(...heard, ...heard, ...heard, when, after), { maxLength: 3 });
  const simple = simpleNodes(options, events);
  const region = (depth, maxLength) => {
    const core =
      depth === 0
        ? simple
        : fc.oneof({ arbitrary: simple, weight: 4 }, { arbitrary: nodesWithBodies(region(depth - 1, 3)), weight: 1 });
    const jumps = fc.array(fc.nat(30), { minLength: 6, maxLength: 6 });
    const node = record({ core, jumps, stem: pick(ID_STEMS), on: fc.oneof(fc.constant([]), fc.constant([]), edges) });
    const group = record({ mask: fc.nat(255), on: edges }, { title: awkwardText });
    return record({
      nodes: fc.array(node, { minLength: 1, maxLength }),
      groups: fc.array(group, { maxLength: depth }),
    });
  };
  const plan = record(
    { main: region(2, maxNodes), on: edges, text: awkwardText, data: plainData },
    { name: fc.oneof(pick(['guard', 'look-round']), awkwardText.filter(Boolean)) },
  );
  return plan.map(buildChart).filter((chart) => checkFlow(chart).every(({ severity }) => severity !== 'error'));
}

function simpleNodes(
  { objects = [], paths = [], animations = [], flows = [], controls = [] }: RandomChartOptions,
  events,
) {
  const kind = (name, args, outcomes = ['done']) => args.map((given) => ({ do: name, with: given, outcomes }));
  const target = objects.length > 0 ? { target: pick([...objects, `=objects.${objects[0]}`]) } : {};
  const [x, y] = [numberArgument, numberArgument];
  const ms = pick([0, 20, 50, 125, 300, '=40 + abs(vars.n)']);
  const speed = pick([240, 900, '=300 + abs(vars.n)']);
  const seconds = pick([0, 0.1, 0.25]);
  const cases = fc.uniqueArray(pick(CASES), { minLength: 1, maxLength: 3 });
  const writes = {
    'vars.n': fc.oneof(pick(['=vars.n + 1', '=vars.n - (1 + 2)', '=vars.n + 1 + 2', '=vars.n + (1)']), numberArgument),
    'vars.text': textArgument,
    'vars.data': anyArgument,
    "self.state['a=b;']": numberArgument,
    'world.score': numberArgument,
    'vars.list': pick(['=[...vars.list, vars.n]', '=[...vars.list, 1, 2]', '=[0, ...vars.list]', '=[...vars.list, ]']),
    ...(objects.length > 0 && { [`objects.${objects[0]}.state.seen`]: pick(['=ref(self)', '=self.velocity', 3]) }),
  };
  const statement = fc.oneof(
    record({ do: pick(['set']), with: record({ 'vars.n': numberArgument }, { 'world.score': numberArgument }) }),
    record({ do: pick(['set']), with: record({ 'vars.list': writes['vars.list'] }) }),
    record({ do: pick(['log']), with: record({ text: anyArgument }) }),
    record({ do: pick(['setVelocity']), with: record({ x, y }, target) }),
  );
  const first = fc.oneof(fc.constant([]), fc.constant([]), fc.array(statement, { maxLength: 3 }));
  const place = pick([...objects, '=self', '=ref(self)', '=vars.n > 1 ? self : ref(self)', { x: 1, y: '=vars.n' }]);
  const last = fc.oneof(
    fc.oneof(kind('moveTo', record({ to: place, speed }, target)), kind('face', record({ angle: place, speed }))),
    kind('wait', record({ ms })),
    kind('resume', record({})),
    kind('log', record({ text: anyArgument })),
    fc.oneof(
      kind('pauseClock', record({ clock: pick(['slow']) }, { blockInput: fc.boolean() })),
      kind('resumeClock', record({}, { clock: pick(['slow']) })),
      kind('setClockScale', record({ scale: pick([0.5, 2]), clock: pick(['slow']) })),
      kind('resetControls', record({})),
      ...controls.map((control) =>
        kind('rebind', record({ control: pick([control]), to: pick(['KeyB', ['a', 'pad:x']]) })),
      ),
      ...controls.map((control) =>
        kind('log', record({ text: pick(['held', 'axis', 'bindings'].map((name) => `=${name}('${control}')`)) })),
      ),
      kind('log', record({ text: pick(['=pointer().x']) })),
    ),
    kind('set', record({}, writes)),
    kind('set', fc.constant({ 'vars.n': '=vars.n + 1' })),
    kind('mark', record({}, { text: fc.oneof(textArgument, pick(['Start', '=vars.text'])) })),
    kind('branch', record({ if: fc.oneof(condition, condition, fc.boolean()) }), ['yes', 'no']),
    cases.chain((outcomes) => kind('switch', record({ value: pick(['=vars.n', '=vars.text', 'a b']) }), outcomes)),
    cases.chain((outcomes) => kind('random', record({}, { weights: fc.constant({ [outcomes[0]]: 3 }) }), outcomes)),
    kind('waitFor', record({ event: pick([...events, 'echo']) }, { timeoutMs: ms, if: condition }), [
      'done',
      'timeout',
    ]),
    kind('waitUntil', record({ if: condition }, { timeoutMs: ms }), ['done', 'timeout']),
    kind('emit', record({ event: pick(['echo']) }, { data: anyArgument, to: pick([...objects, '*']) })),
    fc.oneof(kind('idle', record({}), []), kind('finish', record({}, { outcome: pick(['won', 'a b']) }), [])),
    pick(['moveTo', 'moveBy']).chain((name) => kind(name, record({ x, y, speed }, target), ['done', 'interrupted'])),
    pick(['setPosition', 'setVelocity']).chain((name) => kind(name, record({ x, y }, target), ['done', 'error'])),
    fc.oneof(
      kind('face', record({ angle: pick([1, -2.5]), speed: pick([12]) }, target)),
      kind('rotateTo', record({ angle: pick([1, 3]), velocity: pick([20, -20]) }, target)),
      pick(['fadeIn', 'fadeOut']).chain((name) => kind(name, record({ seconds }, target))),
      kind('tween', record({ to: record({ position: record({ x, y }) }), ms }, { easing: pick(['cubic']), ...target })),
    ),
    ...(paths.length > 0 ? [kind('followPath', record({ path: pick(paths) }, { speed: pick([2]), ...target }))] : []),
    ...(paths.length > 0
      ? [
          kind(
            'steer',
            record(
              { path: pick(paths), speed },
              { options: record({ loop: fc.boolean(), force: pick([90]) }), ...target },
            ),
          ),
        ]
      : []),
    ...(animations.length > 0
      ? [kind('playAnimation', record({ name: pick(animations) }, { direction: pick(['reverse', 'ping-pong']) }))]
      : []),
    ...(flows.length > 0 ? [kind('run', record({ flow: pick(flows) }))] : []),
  );
  return fc.tuple(first, last).map(([statements, node]) => ({ ...node, first: statements }));
}

function nodesWithBodies(region) {
  const kind = (name, args, maxLength) =>
    record({ do: name, with: args, bodies: fc.array(region, { minLength: 1, maxLength }), outcomes: pick([['done']]) });
  return fc.oneof(
    kind(pick(['repeat']), record({ times: fc.nat(3) }), 1),
    kind(pick(['forEach']), record({ list: pick(['=vars.list', [1, 'a', '=vars.n'], []]), as: pick(['item']) }), 1),
    kind(pick(['all', 'race']), record({}), 3),
  );
}

function buildChart({ main, on, text, data, name }): FlowChart {
  const parts = { nodes: {}, groups: {}, count: 0 };
  const ids = buildRegion(main, parts);
  return {
    flow: 1,
    ...(name !== undefined && { name }),
    vars: { n: 0, text, data, list: [1, 2] },
    start: ids[0],
    nodes: parts.nodes,
    ...(Object.keys(parts.groups).length > 0 && { groups: parts.groups }),
    ...eventEdges(on, ids),
  };
}

/** Every edge stays inside its region, so that no parallel branch crosses into another. Returns the region's ids. */
function buildRegion({ nodes, groups }, parts): string[] {
  const ids = nodes.map(({ stem }) => `${stem}${parts.count++}`);
  nodes.forEach(({ core, jumps, on }, index) => {
    const choices = TIMED.includes(core.do) ? ids : ids.slice(index + 1);
    const next = {};
    core.outcomes.forEach((outcome, nth) => {
      const to = nth === 0 && jumps[nth] < 24 && ids[index + 1] ? ids[index + 1] : choices[jumps[nth] % choices.length];
      if (to !== undefined) next[outcome] = to;
    });
    const heads = (core.bodies ?? []).map((body) => buildRegion(body, parts)[0]);
    if (heads.length > 0) next.each = heads.length === 1 ? heads[0] : heads;
    const outcomes = Object.keys(next);
    const isUnwiredChance = core.do === 'random' && outcomes.length === 0;
    parts.nodes[ids[index]] = {
      ...(core.first?.length > 0 && { first: core.first }),
      do: isUnwiredChance ? 'mark' : core.do,
      ...(!isUnwiredChance && Object.keys(core.with).length > 0 && { with: core.with }),
      ...(outcomes.length > 0 && { next: outcomes.length === 1 && outcomes[0] === 'done' ? next.done : next }),
      ...eventEdges(on, ids),
    };
  });
  let loose = ids;
  for (const { mask, on, title } of groups) {
    const members = loose.filter((_, index) => (mask >> (index % 8)) & 1);
    if (members.length === 0) continue;
    const id = `group${parts.count++}`;
    parts.groups[id] = { nodes: members, ...(title !== undefined && { title }), ...eventEdges(on, ids) };
    loose = [id, ...loose.filter((member) => !members.includes(member))];
  }
  return ids;
}

function eventEdges(edges, ids) {
  const holder: Record<string, object> = {};
  const add = (table, key, edge) => {
    table[key] = key in table ? [table[key], edge].flat() : edge;
  };
  for (const { event, to, also, from, ...rest } of edges) {
    const edge = { to: ids[to % ids.length], ...rest, ...(from && { from }), ...(also && { also }) };
    if (event === undefined) add(holder, 'ms' in edge ? 'after' : 'when', edge);
    else {
      holder.on ??= {};
      add(holder.on, event, Object.keys(edge).length === 1 ? edge.to : edge);
    }
  }
  return holder;
}
