import { INSPECTOR_PATH, PAGE_PATH } from './page/game-module.ts';

const STYLE = `
  :root { color-scheme: dark; --back: #0e1016; --line: #2a2f40; --dim: #9aa3b8; --accent: #6ea8ff; --bad: #ff8585; }
  [hidden] { display: none !important; }
  html, body { height: 100%; margin: 0; overflow: hidden; }
  body { background: var(--back); color: #e8ebf2; font: 15px/1.5 system-ui, sans-serif; }
  #game, #loading { position: fixed; inset: 0; }
  #game canvas { outline: none; }
  #loading { display: grid; place-content: center; justify-items: center; gap: 18px; background: var(--back); }
  #loading h1 { margin: 0; font-size: 26px; font-weight: 600; letter-spacing: 0.02em; }
  progress { width: min(280px, 70vw); height: 6px; appearance: none; border: 0; border-radius: 3px; overflow: hidden; background: var(--line); }
  progress::-webkit-progress-bar { background: var(--line); }
  progress::-webkit-progress-value { background: var(--accent); transition: width 0.15s; }
  progress::-moz-progress-bar { background: var(--accent); }
  #errors {
    position: fixed; z-index: 100; color: #e8ebf2; inset: auto 16px 16px; box-sizing: border-box; max-width: 920px; max-height: 40vh; margin: auto;
    padding: 16px 20px; overflow: auto; border: 1px solid var(--line); border-left: 4px solid var(--bad);
    border-radius: 8px; background: #171a24f5; box-shadow: 0 12px 40px #0009;
  }
  #errors.fatal { inset: 16px; height: fit-content; max-height: calc(100vh - 32px); }
  #errors h2 { margin: 0; font-size: 17px; color: var(--bad); }
  #errors ul { margin: 10px 0; padding: 0; list-style: none; font: 13px/1.6 ui-monospace, Menlo, Consolas, monospace; }
  #errors li { padding: 6px 0; border-top: 1px solid var(--line); white-space: pre-wrap; overflow-wrap: anywhere; }
  #errors b { color: var(--accent); font-weight: 400; }
  #errors p { margin: 0; color: var(--dim); }
  #errors button { float: right; padding: 2px 10px; border: 1px solid var(--line); border-radius: 6px; background: none; color: var(--dim); font: inherit; cursor: pointer; }
  #errors.fatal button { display: none; }
`;

/** The page that `page/main.ts` brings to life, or with the inspector, `live/main.ts`. */
export function pageHtml(title: string, hasInspector = false): string {
  const advice = hasInspector ? 'Edit the files: this page follows them.' : 'Edit the files, then reload this page.';
  const safeTitle = title.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${safeTitle}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<main id="game"></main>
<div id="loading"><h1>${safeTitle}</h1><progress value="0" aria-label="Loading"></progress></div>
<section id="errors" role="alert" hidden>
  <button type="button">Hide</button><h2></h2><ul></ul><p>${advice}</p>
</section>
<script type="module" src="${hasInspector ? INSPECTOR_PATH : PAGE_PATH}"></script>
</html>
`;
}
