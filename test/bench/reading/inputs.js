import { mkdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const mermaid = (lines) => `flowchart TD\n${lines.join('\n')}\n`;
const json = (chart) => JSON.stringify({ flow: 1, ...chart }, null, 1);
const nodesOf = (count, make) => Object.fromEntries(times(count, (index) => [`n${index}`, make(index)]));
const nested = (open, inner, close) => open.repeat(100_000) + inner + close.repeat(100_000);

/** A sound chart in both forms: moves, waits, assignments and branches, in one loop. */
export function largeChart(count) {
  const next = (index) => `n${(index + 1) % count}`;
  const kinds = [
    (at) => [{ do: 'moveBy', with: { x: at, y: '=vars.laps * 2', speed: 60 } }, `["moveBy(${at}, vars.laps * 2, 60)"]`],
    (at) => [{ do: 'wait', with: { ms: at } }, `["wait(${at})"]`],
    (at) => [{ do: 'set', with: { 'vars.laps': `=vars.laps + ${at}` } }, `["vars.laps += ${at}"]`],
    (at) => [{ do: 'branch', with: { if: `=vars.laps > ${at}` } }, `{"vars.laps > ${at}"}`],
  ];
  const made = times(count, (index) => kinds[index % 4](index));
  const edges = (index) => (index % 4 === 3 ? { yes: next(index), no: `n${index - 2}` } : next(index));
  const links = (index) =>
    index % 4 === 3 ? `-->|yes| ${next(index)}\n  n${index} -->|no| n${index - 2}` : `--> ${next(index)}`;
  return {
    JSON: json({ vars: { laps: 0 }, nodes: nodesOf(count, (index) => ({ ...made[index][0], next: edges(index) })) }),
    Mermaid: mermaid([
      '  %% vars: { laps: 0 }',
      ...made.map(([, label], index) => `  n${index}${label} ${links(index)}`),
    ]),
  };
}

const subCharts = (write) => Object.fromEntries(times(103, (index) => [index ? `c${index}` : 'main', write(index)]));

/** Input past each limit. `make` gives each form's text, or texts by chart name; a number is a size in bytes. */
export const pastLimits = [
  { what: 'file size', limit: 'fileBytes', make: () => ({ JSON: 65 * 2 ** 20, Mermaid: 65 * 2 ** 20 }) },
  { what: 'nodes', limit: 'chartNodes', make: () => largeChart(50_004) },
  {
    what: 'nested expression',
    limit: 'nesting',
    make: () => ({
      JSON: json({ nodes: { a: { do: 'wait', with: { ms: `=${nested('(', '1', ')')}` } } } }),
      Mermaid: mermaid([`a["wait(${nested('(', '1', ')')})"]`]),
    }),
  },
  {
    what: 'nested groups',
    limit: 'nesting',
    make: () => ({
      JSON: json({
        nodes: { g0: { do: 'idle' } },
        groups: Object.fromEntries(times(5000, (index) => [`g${index + 1}`, { nodes: [`g${index}`] }])),
      }),
      Mermaid: mermaid([...times(5000, (index) => `subgraph g${index}`), 'a["idle()"]', ...times(5000, () => 'end')]),
    }),
  },
  {
    what: 'nested data',
    limit: 'nesting',
    make: () => ({
      JSON: `{ "vars": { "a": ${nested('[', '', ']')} }, "nodes": { "a": { "do": "idle" } } }`,
      Mermaid: mermaid([`%% vars: { a: ${nested('[', '', ']')} }`, 'a["idle()"]']),
    }),
  },
  {
    what: 'nested sub-charts',
    limit: 'nesting',
    make: () => ({
      JSON: subCharts((at) =>
        json({ nodes: { a: at < 102 ? { do: 'run', with: { flow: `c${at + 1}` } } : { do: 'idle' } } }),
      ),
      Mermaid: subCharts((at) => mermaid([at < 102 ? `a["run('c${at + 1}')"]` : 'a["idle()"]'])),
    }),
  },
  {
    what: 'a chart that runs itself',
    limit: 'nesting',
    command: 'run',
    make: () => ({
      JSON: json({ nodes: { a: { do: 'run', with: { flow: 'main' } } } }),
      Mermaid: mermaid([`a["run('main')"]`]),
    }),
  },
  {
    what: 'nodes a step',
    limit: 'nodesPerStep',
    command: 'run',
    make: () => ({
      JSON: json({ nodes: { a: { do: 'branch', with: { if: '=time >= 0' }, next: { yes: 'a' } } } }),
      Mermaid: mermaid(['a{"time >= 0"} -->|yes| a']),
    }),
  },
  {
    what: 'event depth',
    limit: 'eventDepth',
    command: 'run',
    make: () => ({
      JSON: json({
        nodes: { a: { do: 'emit', with: { event: 'ping' }, next: 'b' }, b: { do: 'idle', on: { ping: 'a' } } },
      }),
      Mermaid: mermaid([`a["emit('ping')"] --> b["idle()"] -.->|on ping| a`]),
    }),
  },
];

/** Writes one of `pastLimits` into a folder, and returns the arguments that make the command refuse it. */
export function writeInput(folder, { make, command = 'check' }, form) {
  const made = make()[form];
  const fileOf = (name) => join(folder, name + (form === 'JSON' ? '.flow.json' : '.mmd'));
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(typeof made === 'object' ? made : { main: made })) {
    writeFileSync(fileOf(name), typeof content === 'string' ? content : '');
    if (typeof content === 'number') truncateSync(fileOf(name), content);
  }
  return [command, fileOf('main'), ...(command === 'run' ? ['--json'] : [])];
}
