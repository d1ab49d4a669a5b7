import type { ChartMention } from '../../flows/check/mentions.ts';
import { describeValue } from '../../flows/plain-data.ts';
import { didYouMean } from '../../flows/suggest.ts';
import { BUILT_IN_PAYLOADS } from './payloads.ts';
import { ScriptWords } from './script-words.ts';

/** The events that Flowstage, some charts and their scripts may send. */
export class SentEvents {
  readonly #names: Set<string>;
  readonly #words: ScriptWords;

  constructor(mentions: readonly ChartMention[], words: ScriptWords, ofSystems: readonly string[] = []) {
    const sends = mentions.filter(({ what }) => what === 'sent event' || what === 'function');
    const written = sends.filter(({ isComputed }) => !isComputed).map(({ name }) => name);
    const computed = sends.filter(({ isComputed }) => isComputed).map(({ name }) => name);
    const inExpressions = new ScriptWords(computed.join('\n')).strings;
    this.#names = new Set([...written, ...inExpressions, ...ofSystems, ...Object.keys(BUILT_IN_PAYLOADS)]);
    this.#words = words;
  }

  /** The warning for a mention of an event that is awaited in vain. `otherwise` is the advice if no name is near. */
  warningFor({ what, name, isComputed }: ChartMention, otherwise: string): string | undefined {
    if (what !== 'awaited event' || isComputed || this.#names.has(name) || this.#words.hasString(name))
      return undefined;
    // People write `click` for `onClick`.
    const prefixed = `on${name}`.toLowerCase();
    const builtIn = Object.keys(BUILT_IN_PAYLOADS).find((each) => each.toLowerCase() === prefixed);
    const hint = builtIn
      ? `: did you mean ${builtIn}?`
      : didYouMean(name, this.#names) || didYouMean(name, this.#words.strings);
    return `the event ${describeValue(name)} is awaited but never sent${hint || `: ${otherwise}`}`;
  }
}
