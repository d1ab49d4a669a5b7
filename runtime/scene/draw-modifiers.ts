import type { DrawModifier } from '../features/sprites/sprite-data.ts';
import { TOLERANCE } from '../kernel/clock.ts';
import { clamp, mix } from '../kernel/math/geometry.ts';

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
