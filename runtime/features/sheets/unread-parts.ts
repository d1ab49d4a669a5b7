const READ =
  /^"(textures|frames?|filename|rotated|trimmed|(spriteS|s)ourceSize|anchor|pivot|duration|[xywh]|animations|meta|app|image|size|scale|related_multi_packs|layers|frameTags|name|from|to|direction|repeat)"$/;
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|\/\/[^\n]*|\/\*.*?(?:\*\/|$)|[{}[\]:,]/gs;

/**
 * The text of an export with spaces for the keys that are never read, so that all else keeps its line and column.
 * Exporters copy an artist's notes into the file as they are, with line breaks and keys that JSON does not allow.
 */
export function withoutUnreadParts(text: string): string {
  const open: string[] = [];
  let [kept, copied] = ['', 0];
  let [key, keyAt] = ['', 0];
  let skipped: { from: number; depth: number } | undefined;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (skipped?.depth === open.length && ',}'.includes(token)) {
      const end = token === ',' ? index + 1 : index;
      kept += text.slice(copied, skipped.from) + text.slice(skipped.from, end).replace(/[^\r\n]/g, ' ');
      [copied, skipped] = [end, undefined];
    }
    // A comma is missing, and the reader must see that.
    if (skipped?.depth === open.length && token === ':') return text;
    if (token[0] === '"') [key, keyAt] = [token, index];
    else if ('{['.includes(token)) open.push(token === '{' ? key : '');
    else if ('}]'.includes(token)) open.pop();
    else if (token === ':' && !READ.test(key) && !/^"(frames|animations)"$/.test(open.at(-1) ?? '')) {
      skipped ??= { from: keyAt, depth: open.length };
    }
    if ('{[,'.includes(token)) key = '';
  }
  return kept + text.slice(copied);
}
