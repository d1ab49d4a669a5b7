import { TOLERANCE } from '../kernel/clock.ts';
import { deepCopy } from '../kernel/copy.ts';
import { clamp, mix } from '../kernel/math/geometry.ts';
import { finite, oneOf, refuse } from '../kernel/require.ts';
import { frozen } from '../kernel/state.ts';

/** A change to how a sprite is drawn. Times are in seconds. It does not affect overlaps or hits. */
export type DrawModifier =
  | { type: 'alpha'; alpha: number }
  | { type: 'fadeOpacity'; start: number; end: number; time: number }
  | { type: 'blink'; timeOn: number; timeOff: number }
  | { type: 'mirror' | 'flip' | 'additive' };

const MODIFIER_TYPES = ['alpha', 'fadeOpacity', 'blink', 'mirror', 'flip', 'additive'] as const;

const MODIFIER_NUMBERS: Partial<Record<DrawModifier['type'], readonly string[]>> = {
  alpha: ['alpha'],
  fadeOpacity: ['start', 'end', 'time'],
  blink: ['timeOn', 'timeOff'],
};

export function checkedModifiers(modifiers: readonly DrawModifier[]): readonly DrawModifier[] {
  if (!Array.isArray(modifiers)) refuse('drawModifiers', 'a list', modifiers);
  for (const modifier of modifiers) {
    const type = oneOf(MODIFIER_TYPES, modifier?.type, 'the type of a draw modifier');
    for (const field of MODIFIER_NUMBERS[type] ?? [])
      finite(Reflect.get(modifier, field), `draw modifier ${type}: ${field}`);
  }
  return frozen(deepCopy(modifiers));
}

/** What a list of draw modifiers comes to at one moment. */
export class ModifierEffect {
  alpha = 1;
  /** -1 when mirrored or flipped. */
  signX = 1;
  signY = 1;
  additive = false;
  /** Whether it will change with time alone. */
  changing = false;

  /** Alphas do not multiply: the first in the list wins. */
  evaluate(modifiers: readonly DrawModifier[], seconds: number): void {
    let alpha: number | undefined;
    let lit = true;
    this.signX = this.signY = 1;
    this.additive = this.changing = false;
    for (let i = 0; i < modifiers.length; i++) {
      const modifier = modifiers[i];
      switch (modifier.type) {
        case 'alpha':
          alpha ??= modifier.alpha;
          break;
        case 'fadeOpacity': {
          const running = seconds < modifier.time;
          alpha ??= mix(modifier.start, modifier.end, running ? seconds / modifier.time : 1);
          this.changing ||= running;
          break;
        }
        case 'blink':
          if ((seconds + TOLERANCE) % (modifier.timeOn + modifier.timeOff) >= modifier.timeOn) lit = false;
          this.changing = true;
          break;
        case 'mirror':
          this.signX = -this.signX;
          break;
        case 'flip':
          this.signY = -this.signY;
          break;
        case 'additive':
          this.additive = true;
      }
    }
    this.alpha = lit ? clamp(alpha ?? 1, 0, 1) : 0;
  }
}

/** What the modifiers come to apart from time: a fade at its end, and a blink lit. */
export function settledEffect(modifiers: readonly DrawModifier[]): ModifierEffect {
  const look = new ModifierEffect();
  look.evaluate(
    modifiers.filter(({ type }) => type !== 'blink'),
    Infinity,
  );
  return look;
}
