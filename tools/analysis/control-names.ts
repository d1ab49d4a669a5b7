import type { ChartMention } from '../../flows/check/mentions.ts';
import { describeValue } from '../../flows/plain-data.ts';
import { hintAmong } from '../../flows/suggest.ts';
import { checkBinding, splitWay } from '../../runtime/features/controls/bindings.ts';
import { missingControl, releaseOf } from '../../runtime/features/controls/controls.ts';
import { slotsOf } from '../../runtime/features/controls/scene-keys.ts';
import { messageOf } from '../../runtime/kernel/errors.ts';
import type { SceneData } from '../../runtime/objects/data.ts';
import { objectsOf } from '../../runtime/scene/scene-data.ts';
import type { ScriptWords } from './script-words.ts';

/** The controls and clocks that some scenes declare. */
export class ControlNames {
  /** What the controls send. */
  readonly events: readonly string[];
  readonly #slots: readonly string[];
  readonly #controls: readonly string[];
  readonly #clocks: readonly string[];
  readonly #words: ScriptWords;

  constructor(scenes: readonly SceneData[], words: ScriptWords) {
    this.#slots = [...new Set(scenes.flatMap((scene) => Object.keys(slotsOf(scene))))];
    this.#controls = [...new Set(this.#slots.map((slot) => splitWay(slot)[0]))];
    this.events = this.#controls.flatMap((name) => [name, releaseOf(name)]);
    const used = scenes.flatMap((scene) => objectsOf(scene).flatMap(({ clock }) => clock ?? []));
    this.#clocks = [...new Set(['main', ...used, ...scenes.flatMap(({ clocks }) => Object.keys(clocks ?? {}))])];
    this.#words = words;
  }

  /** The error for a mention of a control, binding or clock that is not there. */
  errorFor({ what, name, isComputed, kind }: ChartMention): string | undefined {
    if (isComputed) return undefined;
    if (what === 'binding') {
      try {
        checkBinding(name);
      } catch (error) {
        return messageOf(error);
      }
    }
    if (what === 'clock' && !this.#clocks.includes(name) && !this.#words.hasString(name))
      return `no object is on a clock named ${describeValue(name)}${hintAmong(name, this.#clocks)}`;
    if (what !== 'control') return undefined;
    const known = kind === 'rebind' || kind === 'bindings' ? this.#slots : this.#controls;
    const mayBeCoded = this.#words.mayCreate('controls') && this.#words.mayCreate(splitWay(name)[0]);
    return known.includes(name) || mayBeCoded ? undefined : missingControl(name, known);
  }
}
