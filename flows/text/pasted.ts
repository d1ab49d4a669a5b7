// Word processors, chat tools and input methods put in characters that look like those of code, or like nothing.

/** Joiners and variation selectors are part of the spelling of some scripts, and of emoji. */
const INVISIBLE =
  /(?!(?<=[\u0600-\u1cff\p{Emoji_Presentation}]|\ufe0f)[\u200c-\u200d\u180e]|(?<=[^\0-\u024f])\p{VS})\p{DI}/gu;
const ODD_SPACE = /(?! )[\p{Z}\x85]/gu;

/** Signs that belong to no one script. Emoji, the dot of Catalan `l·l` and that of katakana make names. */
const SYMBOL =
  /(?![\0-\x7f]|\p{Emoji_Presentation}|\p{Extended_Pictographic}\ufe0f|(?<=[lL])·[lL]|(?<=[^\0-\x7f])・)(?=\p{sc=Zyyy})[\p{S}\p{P}\p{No}\p{Cc}]|[➕➖➗]/u;
const PASTED = new RegExp([INVISIBLE, ODD_SPACE, SYMBOL].map(({ source }) => source).join('|'), 'u');

/** Each is some look-alikes, a space, and what they stand for. */
const TWINS = "≥⩾≧ >=,≤⩽≦ <=,≠ !=,×·⋅∗ *,÷⁄∕➗ /,−–—‐‑‒➖ -,➕ +,‘’“”„′´«» ',∧ &&,∨ ||,¬ !,。 .".split(',');

/** The plain spelling of a look-alike. */
export function plainTwinOf(sign: string): string | undefined {
  const twin = TWINS.find((entry) => entry.includes(sign))?.split(' ')[1] ?? sign.normalize('NFKC');
  return sign === '、' ? ',' : /^[!-/:-~]+$/.test(twin) ? twin : undefined;
}

/** The first character of a name that cannot have been meant as part of it, and what to do about it. */
export function pastedIn(
  name: string,
): { readonly index: number; readonly sign: string; readonly message: string } | undefined {
  const found = /[^\0-\x7f]/.test(name) ? PASTED.exec(name) : null;
  if (found === null) return undefined;
  const { 0: sign, index } = found;
  const code = `U+${(sign.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}`;
  const twin = plainTwinOf(sign);
  let message = `${sign} (${code}) is neither an operator nor part of a name: ${twin ? `write ${twin}` : 'remove it'}`;
  if (twin === "'") message = `curly quotes do not make a string: write straight ones (') for ${sign}`;
  if (withoutInvisibles(sign) !== sign || /\p{Cc}/u.test(sign)) {
    message = `there is an invisible character, ${code}: delete it, or write a plain space`;
  }
  return { index, sign, message };
}

/** Text as it looks: without what has no width, and with plain spaces for odd ones. */
export function withoutInvisibles(text: string): string {
  return /[^\0-\x7f]/.test(text) ? text.replace(INVISIBLE, '').replace(ODD_SPACE, ' ').trim() : text;
}
