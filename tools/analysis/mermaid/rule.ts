/** A place where Mermaid fails, or draws something other than what runs. */
export interface Slip {
  readonly at: number;
  readonly message: string;
}

/** A pattern, and what to say where it matches. */
export type Rule = readonly [pattern: RegExp, message: string | ((found: string) => string | undefined)];

/** The first match of each rule in a text that starts at index `from` of its diagram. */
export function slipsIn(text: string, from: number, rules: readonly Rule[]): Slip[] {
  return rules.flatMap(([pattern, say]) => {
    for (const { 0: found, index } of pattern.global ? text.matchAll(pattern) : firstMatch(text, pattern)) {
      const message = typeof say === 'string' ? say : say(found);
      if (message !== undefined) return { at: from + index, message };
    }
    return [];
  });
}

function firstMatch(text: string, pattern: RegExp): RegExpExecArray[] {
  const match = pattern.exec(text);
  return match ? [match] : [];
}
