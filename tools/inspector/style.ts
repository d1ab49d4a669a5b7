const LIGHT = `color-scheme: light; --fs-bg: #f2f4f8; --fs-panel: #ffffff; --fs-text: #1b2130; --fs-muted: #5b667c;
  --fs-line: #d6dbe6; --fs-accent: #235fd4; --fs-active: #0b7d4f; --fs-error: #c62b36; --fs-warn: #955c00;`;
const DARK = `color-scheme: dark; --fs-bg: #0f1219; --fs-panel: #171b26; --fs-text: #e6eaf3; --fs-muted: #97a1b7;
  --fs-line: #2d3447; --fs-accent: #74abff; --fs-active: #4fd69c; --fs-error: #ff8585; --fs-warn: #f2bf5e;`;

const FRAME = `
.fs-inspector { ${LIGHT} }
.fs-inspector[data-theme=dark] { ${DARK} }
.fs-inspector {
  --fs-mono: 12px/1.6 ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace;
  --fs-tint: color-mix(in srgb, var(--fs-accent) 15%, var(--fs-panel));
  container: fs / size; display: flex; flex-direction: column; width: 100%; height: 100%; overflow: hidden;
  background: var(--fs-bg); color: var(--fs-text); font: 13px/1.4 system-ui, sans-serif; text-align: left;
  accent-color: var(--fs-accent); scrollbar-color: var(--fs-line) transparent;
}
.fs-inspector, .fs-inspector * { box-sizing: border-box; }
.fs-inspector [hidden] { display: none !important; }
.fs-inspector :focus-visible { outline: 2px solid var(--fs-accent); outline-offset: -2px; }
.fs-layout {
  flex: 1; min-height: 0; display: grid; gap: 8px; padding: 8px; overflow: auto;
  grid-template: 'game game chart' minmax(220px, 5fr) 'objects values tabs' minmax(200px, 3fr) / 2fr 3fr 5fr;
}
.fs-panels-only .fs-layout { grid-template-areas: 'chart chart chart' 'objects values tabs'; }
.fs-game { grid-area: game; position: relative; min-width: 0; overflow: hidden; border-radius: 8px; background: #07090d; }
.fs-screen { position: absolute; inset: 0; }
.fs-game:has(canvas:focus-visible) { outline: 2px solid var(--fs-accent); }
.fs-overlay { position: absolute; pointer-events: none; }
.fs-objects { grid-area: objects; } .fs-chart-panel { grid-area: chart; }
.fs-values { grid-area: values; } .fs-tabs { grid-area: tabs; }
.fs-panel {
  display: flex; flex-direction: column; min-width: 0; min-height: 0; overflow: hidden; position: relative;
  border: 1px solid var(--fs-line); border-radius: 8px; background: var(--fs-panel);
}
.fs-head { flex: none; display: flex; align-items: center; gap: 8px; height: 36px; padding: 0 6px 0 10px; border-bottom: 1px solid var(--fs-line); }
.fs-head h2, .fs-group h3 { margin: 0; font-size: 11px; font-weight: 600; letter-spacing: .06em; text-transform: uppercase; color: var(--fs-muted); }
.fs-head .fs-detail { flex: none; }
.fs-body { flex: 1; min-height: 0; overflow: auto; position: relative; }
.fs-page { flex: 1; min-height: 0; display: flex; flex-direction: column; }
.fs-bar { flex: none; display: flex; flex-wrap: wrap; align-items: center; gap: 6px; margin: 0; padding: 8px 10px; }
.fs-empty { margin: 0; padding: 12px; color: var(--fs-muted); }
.fs-empty:empty, .fs-fault:empty, .fs-badge:empty { display: none; }
.fs-fault { margin: 0; padding: 0 10px 8px; color: var(--fs-error); white-space: pre-wrap; }
.fs-detail { color: var(--fs-muted); font-size: 12px; }
.fs-name, .fs-detail, .fs-value { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
`;

const CONTROLS = `
.fs-button, .fs-field {
  height: 26px; margin: 0; padding: 0 9px; border: 1px solid var(--fs-line); border-radius: 6px;
  background: var(--fs-panel); color: inherit; font: inherit; white-space: nowrap;
}
.fs-button { flex: none; cursor: pointer; }
.fs-button:hover:enabled { border-color: var(--fs-accent); }
.fs-button:disabled { opacity: .45; cursor: default; }
.fs-button[aria-pressed=true] { background: var(--fs-tint); border-color: var(--fs-accent); }
.fs-primary { min-width: 68px; background: var(--fs-accent); border-color: var(--fs-accent); color: var(--fs-panel); font-weight: 600; }
.fs-inspector .fs-primary:focus-visible { outline-offset: 1px; }
.fs-field { flex: 1 1 50px; min-width: 0; background: var(--fs-bg); }
.fs-field::placeholder { color: var(--fs-muted); }
.fs-toolbar { gap: 6px 16px; border-bottom: 1px solid var(--fs-line); background: var(--fs-panel); }
.fs-cluster { display: flex; flex-wrap: wrap; align-items: center; gap: 4px; }
.fs-scrubber { flex: 1 1 280px; display: flex; align-items: center; gap: 10px; }
.fs-scrubber input { flex: 1; min-width: 0; margin: 0; cursor: pointer; }
.fs-counter { min-width: 21ch; font: var(--fs-mono); white-space: nowrap; }
.fs-banner {
  --fs-tone: var(--fs-accent); display: flex; align-items: center; gap: 8px; margin: 8px 8px 0; padding: 5px 6px 5px 10px; min-height: 38px;
  border: 1px solid var(--fs-tone); border-left-width: 4px; border-radius: 8px; background: color-mix(in srgb, var(--fs-tone) 10%, var(--fs-panel));
}
.fs-banner span { flex: 1; max-height: 22vh; overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; }
.fs-banner.fs-bad { --fs-tone: var(--fs-error); } .fs-banner.fs-bad span { font: var(--fs-mono); }
.fs-banner.fs-halt { --fs-tone: var(--fs-warn); }
.fs-panel > .fs-banner { margin: 0; border-width: 0 0 1px 4px; border-radius: 0; }
.fs-tablist { gap: 0; padding: 0 4px; overflow-x: auto; }
.fs-tab { height: 100%; border: 0; border-radius: 0; color: var(--fs-muted); }
.fs-tab[aria-selected=true] { color: var(--fs-text); box-shadow: inset 0 -2px var(--fs-accent); }
.fs-badge { margin-left: 6px; padding: 0 6px; border-radius: 9px; background: var(--fs-tint); font-size: 11px; }
[data-tab=Errors] .fs-badge { background: var(--fs-error); color: var(--fs-panel); }
`;

const PANELS = `
.fs-rows { position: relative; }
.fs-row { position: absolute; inset-inline: 0; display: flex; align-items: center; justify-content: space-between; gap: 8px; padding: 0 10px; cursor: pointer; }
.fs-row .fs-detail { flex: 0 100 auto; }
.fs-row:hover { background: var(--fs-bg); }
.fs-row[aria-selected=true] { background: var(--fs-tint); box-shadow: inset 3px 0 var(--fs-accent); }
.fs-crumbs { flex: 1; display: flex; align-items: center; min-width: 0; overflow: hidden; color: var(--fs-muted); }
.fs-crumb { padding: 0 6px; border-color: transparent; color: var(--fs-accent); }
.fs-crumb[aria-current] { color: var(--fs-text); font-weight: 600; }
.fs-chart-box { overflow: hidden; }
.fs-columns { columns: 190px; column-gap: 16px; padding: 8px 10px 0; }
.fs-group { padding-bottom: 8px; break-inside: avoid; }
.fs-tree { font: var(--fs-mono); }
.fs-tree .fs-tree { margin-left: 4px; padding-left: 8px; border-left: 1px solid var(--fs-line); }
.fs-pair { display: flex; gap: 1ch; padding-left: 12px; position: relative; }
summary.fs-pair { cursor: pointer; }
summary.fs-pair::before { content: '▸'; position: absolute; left: 0; color: var(--fs-muted); }
[open] > summary.fs-pair::before { content: '▾'; }
.fs-running > .fs-pair { align-items: center; } .fs-running > .fs-tree { margin-left: 14px; padding-left: 0; }
.fs-kind { flex: none; max-width: 70%; overflow: hidden; text-overflow: ellipsis; }
.fs-running progress { flex: 1 1 40px; min-width: 24px; max-width: 80px; height: 8px; margin-left: auto; accent-color: var(--fs-active); }
.fs-key { flex: none; max-width: 60%; overflow: hidden; text-overflow: ellipsis; } .fs-key::after { content: ':'; }
.fs-value { color: var(--fs-muted); }
.fs-value[data-type=number] { color: var(--fs-accent); } .fs-value[data-type=string] { color: var(--fs-active); }
.fs-value[data-type=boolean] { color: var(--fs-warn); }
.fs-lane { display: grid; grid-template-columns: minmax(17ch, 22%) 1fr; align-items: center; height: 22px; padding: 0 18px 0 10px; gap: 12px; font: var(--fs-mono); }
.fs-track { position: relative; height: 100%; background: linear-gradient(var(--fs-line), var(--fs-line)) center / 100% 1px no-repeat; }
.fs-marble {
  position: absolute; top: 4px; width: 14px; height: 14px; margin-left: -7px; padding: 0; cursor: pointer;
  border: 2px solid var(--fs-panel); border-radius: 50%; background: var(--fs-accent);
}
.fs-marble:is(:hover, [aria-pressed=true]) { outline: 2px solid var(--fs-text); outline-offset: 0; z-index: 1; }
[data-kind=node] .fs-marble { background: var(--fs-active); border-radius: 4px; }
[data-kind=error] .fs-marble { background: var(--fs-error); } [data-kind=log] .fs-marble { background: var(--fs-warn); }
.fs-foot { flex-wrap: nowrap; justify-content: space-between; height: 34px; padding-block: 0; border-top: 1px solid var(--fs-line); }
.fs-items form { border-top: 1px solid var(--fs-line); }
.fs-items { margin: 0; padding: 0; list-style: none; }
.fs-item { display: flex; align-items: center; gap: 8px; padding: 5px 10px; border-top: 1px solid var(--fs-line); }
.fs-item > span { flex: 1; font: var(--fs-mono); white-space: pre-wrap; overflow-wrap: anywhere; }
@container fs (max-width: 860px) {
  .fs-layout { grid-template: 'game game' 52cqw 'chart chart' 380px 'objects values' 260px 'tabs tabs' 300px / 2fr 3fr; }
  .fs-panels-only .fs-layout { grid-template: 'chart chart' 380px 'objects values' 260px 'tabs tabs' 300px / 2fr 3fr; }
}
@container fs (max-width: 520px) {
  .fs-layout { grid-template: 'game' 62cqw 'objects' 170px 'chart' 380px 'values' 260px 'tabs' 300px / 100%; }
  .fs-panels-only .fs-layout { grid-template: 'objects' 170px 'chart' 380px 'values' 260px 'tabs' 300px / 100%; }
  .fs-page .fs-bar { column-gap: 4px; } .fs-page .fs-bar .fs-button { padding: 0 4px; }
  .fs-toolbar { column-gap: 8px; } .fs-bar .fs-button { padding: 0 7px; }
}
`;

export const INSPECTOR_CSS = FRAME + CONTROLS + PANELS;
