import { basename } from 'node:path';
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

const LINKS_STYLE = `
  #game, #loading { top: 30px; }
  #games { display: flex; gap: 20px; box-sizing: border-box; height: 30px; padding: 0 14px; overflow: auto hidden; scrollbar-width: none; border-bottom: 1px solid var(--line); font-size: 13px; line-height: 29px; white-space: nowrap; }
  #games a { color: var(--accent); text-decoration: none; }
  #games a:hover { text-decoration: underline; }
  #games a[aria-current] { color: inherit; font-weight: 600; }
`;

/** For each kind of page, what it says under an error. */
const ADVICE = {
  inspected: 'Edit the files: this page follows them.',
  bare: 'Edit the files, then reload this page.',
  published: 'Reload this page to start again.',
};

/** A game that the page links to. */
export interface GameLink {
  readonly title: string;
  readonly href: string;
  readonly isCurrent: boolean;
}

const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

export function titleOf(file: string): string {
  return basename(file).replace(/(\.scene|\.flow)?\.[^.]*$/i, '');
}

function linksHtml(links: readonly GameLink[]): string {
  if (links.length === 0) return '';
  const anchors = links.map(
    ({ title, href, isCurrent }) =>
      `<a href="${escaped(href)}"${isCurrent ? ' aria-current="page"' : ''}>${escaped(title)}</a>`,
  );
  return `<style>${LINKS_STYLE}</style><nav id="games" aria-label="Games">${anchors.join('')}</nav>`;
}

/** The page that `page/main.ts` brings to life, or with the inspector, `live/main.ts`. */
export function pageHtml(title: string, kind: keyof typeof ADVICE, links: readonly GameLink[] = []): string {
  const safeTitle = escaped(title);
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${safeTitle}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
${linksHtml(links)}<main id="game"></main>
<div id="loading"><h1>${safeTitle}</h1><progress value="0" aria-label="Loading"></progress></div>
<section id="errors" role="alert" hidden>
  <button type="button">Hide</button><h2></h2><ul></ul><p>${ADVICE[kind]}</p>
</section>
<script type="module" src="${kind === 'inspected' ? INSPECTOR_PATH : PAGE_PATH}"></script>
</html>
`;
}
