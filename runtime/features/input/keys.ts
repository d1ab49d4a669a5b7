/** Where a key's code is not its name in capitalised words, as `page_up` is `PageUp`. */
const CODES: ReadonlyMap<string, string> = new Map([
  ['esc', 'Escape'],
  ['shift', 'ShiftLeft'],
  ['ctrl', 'ControlLeft'],
  ['alt', 'AltLeft'],
  ['meta', 'MetaLeft'],
  ['plus', 'Equal'],
  ['back_tick', 'Backquote'],
  ['single_quote', 'Quote'],
]);

/** The place of a key on a US keyboard, for input that gives only its name. */
export function usualCodeOf(keyName: string): string {
  const words = keyName.replace(/(?:^|_)([a-z])/g, (_, letter: string) => letter.toUpperCase());
  if (/^[a-z]$/.test(keyName)) return `Key${words}`;
  if (/^\d$/.test(keyName)) return `Digit${words}`;
  return /^(left|right|up|down)$/.test(keyName) ? `Arrow${words}` : (CODES.get(keyName) ?? words);
}

const textOr = (value: unknown, otherwise: string): string =>
  typeof value === 'string' && value !== '' ? value : otherwise;

/** The keys that are down. Each is known by its place, since its name can change before it comes up. */
export class Keys {
  static readonly rewinds = true;
  /** The `code` of each, to the `keyName` that it went down with. */
  readonly byCode = new Map<string, string>();
  readonly names = new Set<string>();

  /** Puts these in place of the keys that are down. */
  reset(held: Iterable<readonly [code: string, keyName: string]>): void {
    this.note('onBlur', {});
    for (const [code, keyName] of held) this.note('onKeyDown', { code, keyName });
  }

  /** By name or by code. */
  isDown(key: string): boolean {
    return this.names.has(key) || this.byCode.has(key);
  }

  /** Takes in an input. Those that are not about keys change nothing. */
  note(name: string, data: { readonly keyName?: unknown; readonly code?: unknown }): void {
    const { byCode, names } = this;
    const keyName = textOr(data.keyName, '');
    const code = textOr(data.code, '');
    if (name === 'onBlur') byCode.clear();
    else if (name === 'onKeyDown' && (code || keyName)) byCode.set(code || usualCodeOf(keyName), keyName);
    else if (name !== 'onKeyUp') return;
    else if (!byCode.delete(code)) for (const [place, held] of byCode) if (held === keyName) byCode.delete(place);
    names.clear();
    for (const held of byCode.values()) if (held !== '') names.add(held);
  }
}
