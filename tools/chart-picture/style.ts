import { FONT } from './text.ts';

const LIGHT = `--paper: #fbfcfd; --ink: #1c2530; --faint: #5d6b7c; --line: #66758a; --event: #b4440e;
  --box: #ffffff; --box-rim: #8fa3c0; --choice: #fff5d6; --choice-rim: #c79a22; --mark: #e1f5e8; --mark-rim: #4a9d6b;
  --group: #4a72c4; --group-ink: #35569b;`;
const DARK = `--paper: #11161d; --ink: #e4eaf2; --faint: #96a4b6; --line: #8a99ad; --event: #f5a06a;
  --box: #1d2633; --box-rim: #566b8a; --choice: #372e14; --choice-rim: #bd9730; --mark: #16311f; --mark-rim: #4a9d6b;
  --group: #7ba1ee; --group-ink: #a3befa;`;

/** Every rule is scoped, since a picture may be put inline in a page. Viewers without CSS variables get the light colours. */
export const STYLE = `
.flow-chart { ${LIGHT}
  font: ${FONT.size}px ui-monospace, SFMono-Regular, Menlo, Consolas, 'DejaVu Sans Mono', monospace; }
@media (prefers-color-scheme: dark) { .flow-chart { ${DARK} } }
.flow-chart text { fill: var(--ink); text-anchor: middle; white-space: pre; }
.flow-chart .paper, .flow-chart .label rect { fill: var(--paper); }
.flow-chart .node .outline { fill: var(--box); stroke: var(--box-rim); stroke-width: 1.25; }
.flow-chart .diamond .outline { fill: var(--choice); stroke: var(--choice-rim); stroke-linejoin: round; }
.flow-chart .stadium .outline { fill: var(--mark); stroke: var(--mark-rim); }
.flow-chart .anywhere .outline { fill: var(--paper); stroke: var(--event); stroke-dasharray: 4 3; }
.flow-chart .caption, .flow-chart .label text { fill: var(--faint); font-size: ${FONT.smallSize}px; }
.flow-chart .group rect { fill: var(--group); fill-opacity: 0.08; stroke: var(--group); stroke-opacity: 0.55; }
.flow-chart .group text { fill: var(--group-ink); font-size: ${FONT.smallSize}px; font-weight: bold; text-anchor: start; }
.flow-chart .line { fill: none; stroke: var(--line); stroke-width: 1.4; }
.flow-chart .tip { fill: var(--line); }
.flow-chart .start circle { fill: var(--ink); }
.flow-chart .event .line { stroke: var(--event); stroke-dasharray: 4 3; }
.flow-chart .event .tip, .flow-chart .event text, .flow-chart .anywhere text { fill: var(--event); }
`.replace(/([\w-]+): var\((--[\w-]+)\);/g, (rule, property, name) => {
  const light = new RegExp(`${name}: (#\\w+)`).exec(LIGHT)?.[1];
  return `${property}: ${light}; ${rule}`;
});
