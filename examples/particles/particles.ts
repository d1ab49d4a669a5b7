import {
  cos,
  type DataOf,
  defineNode,
  defineSystem,
  type Point,
  type SpriteData,
  type SystemContext,
  sin,
} from 'flowstage';

const EFFECT = {
  type: 'object',
  fields: {
    name: 'string',
    image: { type: 'string', names: 'image', default: 'procedural_fadingCircle' },
    colors: { type: 'list', items: 'string', default: ['white'], doc: 'From birth to death.' },
    size: { type: 'number', above: 0, default: 16, doc: 'In world units, at birth.' },
    lifeMs: { type: 'number', above: 0, default: 1000, doc: 'The longest that a particle lives.' },
    speed: { type: 'number', min: 0, default: 100, doc: 'The fastest, in world units a second.' },
    angle: { type: 'number', default: 0, doc: 'In radians, clockwise from up.' },
    spread: { type: 'number', min: 0, default: 2 * Math.PI, doc: 'The width of the spray, in radians.' },
    gravity: { type: 'number', default: 0, doc: 'Downwards, in world units a second squared.' },
  },
} as const;

const SETTINGS = {
  type: 'object',
  default: {},
  fields: {
    effects: { type: 'list', items: EFFECT, default: [] },
    limit: { type: 'number', integer: true, min: 0, default: 3000, doc: 'The most particles alive at once.' },
  },
} as const;

type Effect = DataOf<typeof EFFECT>;

declare module 'flowstage' {
  interface SystemSceneKeys {
    particles?: { effects?: readonly (Partial<Effect> & { name: string })[]; limit?: number };
  }
  interface SystemObjectKeys {
    particles?: { effect: string; rate?: number };
  }
  interface SystemSpriteKinds {
    Particles: Omit<SpriteData, 'type'> & { type: 'Particles'; effect?: string };
  }
  interface GameEvents {
    burstEnd: { effect: string; x: number; y: number };
  }
}

/** It never changes: where it is follows from its age, so it is drawn smoothly at any frame rate. */
interface Particle extends Point {
  effect: string;
  speedX: number;
  speedY: number;
  bornAt: number;
  lifeMs: number;
}

const FIRST = {
  /** Its own random numbers, so that more sparks never change what else happens in a game. */
  seed: 1,
  /** Milliseconds on the main clock at the last step, and at the one before. */
  now: 0,
  before: 0,
  alive: [] as Particle[],
  bursts: [] as (Point & { effect: string; endsAt: number })[],
};

type Context = SystemContext<typeof FIRST, undefined, DataOf<typeof SETTINGS>>;

function effectOf({ settings }: Context, name: string): Effect | undefined {
  return settings.effects.find((effect) => effect.name === name);
}

/** Returns when the last of them dies. */
function spray(context: Context, name: string, { x, y }: Point, count: number): number {
  const { state, settings } = context;
  const effect = effectOf(context, name);
  if (!effect) throw new Error(`there is no effect named "${name}": add it to the scene's particles.effects`);
  const random = (): number => {
    state.seed = (state.seed * 48271) % 2147483647;
    return state.seed / 2147483647;
  };
  const bornAt = state.now;
  for (let i = 0; i < count && state.alive.length < settings.limit; i++) {
    const angle = effect.angle + (random() - 0.5) * effect.spread;
    const speed = effect.speed * Math.sqrt(0.1 + 0.9 * random());
    const lifeMs = effect.lifeMs * (0.6 + 0.4 * random());
    state.alive.push({ effect: name, x, y, speedX: speed * sin(angle), speedY: -speed * cos(angle), bornAt, lifeMs });
  }
  return bornAt + effect.lifeMs;
}

const burst = defineNode({
  name: 'burst',
  doc: 'Throws particles from where its object is. `burstEnd` is sent when they have all died.',
  args: { effect: { type: 'string' }, count: { type: 'number', integer: true, min: 0, default: 50 } },
  instant: true,
  run({ effect, count }, { owner, world }): void {
    const context = world.system(particles);
    const at = owner.getPosition();
    context.state.bursts.push({ effect, ...at, endsAt: spray(context, effect, at, count) });
  },
});

export const particles = defineSystem({
  name: 'particles',
  state: FIRST,
  scene: SETTINGS,
  object: {
    type: 'object',
    fields: { effect: 'string', rate: { type: 'number', min: 0, default: 60, doc: 'Particles a second.' } },
  },
  events: { burstEnd: { type: 'object', fields: { effect: 'string', x: 'number', y: 'number' } } },
  nodes: [burst],

  afterUpdate(context) {
    const { state, world } = context;
    const before = state.now;
    const now = before + 1000 * context.stepSeconds();
    Object.assign(state, { before, now });
    state.alive = state.alive.filter(({ bornAt, lifeMs }) => now < bornAt + lifeMs);
    const ended = state.bursts.filter(({ endsAt }) => endsAt <= now);
    state.bursts = state.bursts.filter(({ endsAt }) => endsAt > now);
    for (const { effect, x, y } of ended) world.emit('burstEnd', { effect, x, y });
    for (const { object, data } of context.objects) {
      const count = Math.floor((now * data.rate) / 1000) - Math.floor((before * data.rate) / 1000);
      if (count > 0) spray(context, data.effect, object.getPosition(), count);
    }
  },

  sprites: {
    Particles: {
      fields: { effect: { type: 'string', optional: true, doc: 'The one effect to show. Default all.' } },
      inWorld: true,
      draw(pen, fields, context) {
        const { alive, before, now } = context.state;
        const time = before + (now - before) * pen.fraction;
        for (const { effect: name, x, y, speedX, speedY, bornAt, lifeMs } of alive) {
          const effect = effectOf(context, name);
          if (!effect || time < bornAt || (fields.effect ?? name) !== name) continue;
          const seconds = (time - bornAt) / 1000;
          const age = (time - bornAt) / lifeMs;
          const size = effect.size * (1 - 0.6 * age);
          pen.image(effect.image, x + speedX * seconds, y + (speedY + (effect.gravity * seconds) / 2) * seconds, {
            width: size,
            height: size,
            opacity: 1 - age * age,
            tint: effect.colors[Math.floor(age * effect.colors.length)],
          });
        }
      },
    },
  },
});
