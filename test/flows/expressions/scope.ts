import { compileValue } from '../../../flows/expressions/index.ts';
import { resolveLimits } from '../../../flows/limits.ts';

export const limits = resolveLimits();

export class Actor {
  rotation = 0;
  state = Object.freeze({ hp: 3 });
  secret = 'hidden';
  constructor(name, x, y) {
    Object.assign(this, { name, x, y });
  }
  setState(next) {
    this.state = Object.freeze(next);
  }
}

export function makeScope({ vars = {}, event = undefined } = {}) {
  const player = new Actor('player', 4, 6);
  const worldView = {
    state: Object.freeze({ score: 7 }),
    time: 250,
    setState(next) {
      this.state = Object.freeze(next);
    },
    random: () => 0.25,
    findView: (name) => (name === 'player' ? player : undefined),
    viewOf: (value) => (value instanceof Actor ? value : undefined),
  };
  return { vars, event, selfView: new Actor('guard', 1, 2), worldView, player };
}

export const evaluate = (value, scope = makeScope()) => compileValue(value, limits)(scope);
