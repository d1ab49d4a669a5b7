import { STYLE } from '../../chart-picture/style.ts';

/** The look of `flowstage draw`, in the inspector's colours, and the marks of a running chart. */
export const CHART_CSS = `${STYLE}
.fs-chart { position: relative; flex: 1; width: 100%; height: 100%; min-height: 120px; overflow: clip; background: var(--fs-bg); outline: none; }
.fs-chart [hidden] { display: none !important; }
.fs-chart:focus-visible::after { content: ''; position: absolute; inset: 0; border: 2px solid var(--fs-accent); pointer-events: none; }
.fs-chart svg.flow-chart {
  position: absolute; inset: 0; width: 100%; height: 100%; cursor: grab; touch-action: none; user-select: none;
  --paper: var(--fs-bg); --ink: var(--fs-text); --faint: var(--fs-muted); --line: var(--fs-muted); --box: var(--fs-panel);
  --box-rim: color-mix(in srgb, var(--fs-muted) 65%, var(--fs-bg)); --group: var(--fs-accent); --group-ink: var(--fs-accent);
  --choice: color-mix(in srgb, #c79a22 14%, var(--fs-panel)); --choice-rim: color-mix(in srgb, #c79a22 75%, var(--fs-bg));
  --mark: var(--fs-panel); --mark-rim: var(--box-rim); --event: color-mix(in srgb, #e0701f 75%, var(--fs-text));
}
.fs-chart svg.flow-chart:active { cursor: grabbing; }
@media (prefers-reduced-motion: no-preference) { .fs-chart .glides { transition: transform 0.25s ease-out; } }
.fs-chart [data-node] { outline: none; }
.fs-chart [data-action] { cursor: pointer; }
.fs-chart .flow-chart [aria-current] .outline { fill: color-mix(in srgb, var(--fs-active) 20%, var(--fs-panel)); stroke: var(--fs-active); stroke-width: 2.5; }
.fs-chart .flow-chart .failed .outline { fill: color-mix(in srgb, var(--fs-error) 14%, var(--fs-panel)); stroke: var(--fs-error); stroke-width: 2.5; }
.fs-chart .flow-chart .node:focus-visible .outline { stroke: var(--fs-accent); stroke-width: 3; stroke-dasharray: 6 3; }
.fs-chart .flow-chart .taken .line { stroke: var(--fs-active); stroke-width: 2.75; }
.fs-chart .flow-chart .taken .tip { fill: var(--fs-active); stroke: var(--fs-active); stroke-width: 2; }
.fs-chart .progress { fill: var(--fs-active); transform: scaleX(0); transform-box: fill-box; transform-origin: left; }
.fs-chart .flow-chart .visits { fill: var(--fs-muted); font-size: 11px; text-anchor: start; stroke: var(--fs-bg); stroke-width: 3; paint-order: stroke; }
.fs-chart .breakpoint circle { fill: var(--fs-panel); stroke: var(--box-rim); }
.fs-chart .breakpoint:hover circle { stroke: var(--fs-error); stroke-width: 2; }
.fs-chart .breakpoint[aria-pressed='true'] circle { fill: var(--fs-error); stroke: var(--fs-error); stroke-width: 2; }
.fs-chart .flow-chart .breakpoint circle.reach { fill: transparent; stroke: none; }
.fs-chart .open circle { fill: var(--fs-accent); }
.fs-chart .open path { fill: none; stroke: var(--fs-bg); stroke-width: 2; stroke-linecap: round; }
.fs-chart .error-note rect { fill: var(--fs-panel); stroke: var(--fs-error); }
.fs-chart .flow-chart .error-note text { fill: var(--fs-error); font-size: 11px; }
.fs-chart-tools { position: absolute; right: 8px; bottom: 8px; display: flex; overflow: hidden; border: 1px solid var(--fs-line); border-radius: 6px; background: var(--fs-panel); }
.fs-chart .fs-chart-tools button { min-width: 28px; height: 26px; padding: 0 8px; border: 0; border-radius: 0; background: none; color: var(--fs-muted); font: inherit; cursor: pointer; outline-offset: -2px; }
.fs-chart .fs-chart-tools button:hover { color: var(--fs-text); }
.fs-chart .fs-chart-tools button[aria-pressed='true'] { color: var(--fs-accent); background: color-mix(in srgb, var(--fs-accent) 14%, transparent); }
.fs-chart-list { position: absolute; inset: 0; overflow: auto; color: var(--fs-text); }
.fs-chart-list p { margin: 8px 12px; color: var(--fs-muted); }
.fs-chart-list ul { margin: 0; padding: 0; list-style: none; font: 12px/1.5 ui-monospace, Menlo, Consolas, monospace; }
.fs-chart-list li { position: relative; display: flex; flex-wrap: wrap; align-items: center; gap: 0 10px; padding: 4px 12px; border-top: 1px solid var(--fs-line); overflow-wrap: anywhere; }
.fs-chart-list li[aria-current] { background: color-mix(in srgb, var(--fs-active) 20%, transparent); }
.fs-chart-list li:focus-visible { box-shadow: inset 0 0 0 2px var(--fs-accent); }
.fs-chart-list i, .fs-chart-list .visits { color: var(--fs-muted); font-style: normal; }
.fs-chart-list .visits { margin-left: auto; }
.fs-chart-list .open { color: var(--fs-accent); text-decoration: underline; }
.fs-chart-list .error-note { width: 100%; color: var(--fs-error); }
.fs-chart-list .progress { position: absolute; inset: auto 0 0; height: 2px; background: var(--fs-active); }
.fs-chart-list .breakpoint { width: 11px; height: 11px; border: 1px solid var(--fs-muted); border-radius: 50%; }
.fs-chart-list .breakpoint[aria-pressed='true'] { border-color: var(--fs-error); background: var(--fs-error); }
`;
