import { createWorld, parseSheet, SceneObject } from 'flowstage';
import { describe, expect, it } from 'vitest';
import { RECORD } from '../../../runtime/kernel/internals.ts';

const tag = (name, from, to, more = {}) => ({ name, from, to, ...more });
const TAGS = [tag('idle', 0, 1), tag('hit', 2, 4)];

/** Each frame is the pixel at its position in the export. */
const exported = (names, frameTags = TAGS, meta = {}) => ({
  frames: names.map((filename, x) => ({ filename, frame: { x, y: 0, w: 1, h: 1 }, duration: 100 })),
  meta: { app: 'https://www.aseprite.org/', image: 'hero.png', size: { w: 16, h: 1 }, frameTags, ...meta },
});
const named = (pattern, numbers) => numbers.map((n) => pattern.replace('%', n));
const pixelOf = ({ area }) => (area.maxY < 1 ? '-' : (area.minX * 16).toString(16));

/** One pass of each clip, as positions in the export; a dash is an empty frame. */
function clipsOf(...given) {
  const clips = Object.entries(parseSheet(exported(...given)).animations);
  return Object.fromEntries(
    clips.map(([name, { frames, order }]) => [name, (order?.map((n) => frames[n]) ?? frames).map(pixelOf).join('')]),
  );
}

describe("Aseprite's tags", () => {
  it.each([
    ['an empty frame in a tag', named('hero %.aseprite', [0, 1, 2, 4]), { idle: '01', hit: '23' }],
    ['an empty first frame', named('hero %.ase', [1, 2, 3, 4]), { idle: '0', hit: '123' }],
    ['empty frames before and at the end', named('hero %.aseprite', [0, 2, 3]), { idle: '0', hit: '12' }],
    ['a whole tag left out', named('hero %.aseprite', [2, 3, 4]), { hit: '012' }],
    ['--tag', named('hero #hit %.aseprite', [0, 1, 2]), { hit: '012' }],
    [
      '--split-tags',
      [...named('a #hit %.aseprite', [0, 2]), ...named('a #idle %.aseprite', [0, 1])],
      { idle: '23', hit: '01' },
    ],
    [
      'images packed first',
      ['logo.png', 'tile 1.png', ...named('a %.aseprite', [0, 2, 3, 4])],
      { idle: '2', hit: '345' },
    ],
    ['{frame}', ['0', '2', '3', '4'], { idle: '0', hit: '123' }],
    ['{frame}_{title}', named('%_hero2', [0, 2, 3, 4]), { idle: '0', hit: '123' }],
    ['{title}_{frame001}', named('hero_00%.png', [1, 2, 3, 4, 5]), { idle: '01', hit: '234' }],
    ['{tag}_{tagframe}', ['idle_1', 'hit_0', 'hit_2'], { idle: '0', hit: '12' }],
    ['{tag}{tagframe1}', ['idle1', 'idle2', 'hit1', 'hit2', 'hit3'], { idle: '01', hit: '234' }],
    ['{tag}:{frame}', ['idle:0', 'hit:3', 'hit:4'], { idle: '0', hit: '12' }],
    ['{tag}', ['idle', 'idle', 'hit', 'hit', 'hit'], { idle: '01', hit: '234' }],
    ['a title that is also a tag', named('hit_%', [0, 1, 2, 3, 4]), { idle: '01', hit: '234' }],
    ['names that an editor gave', ['a_0', 'a_1', 'b_0', 'b_1', 'b_2'], { idle: '01', hit: '234' }],
  ])('count along the timeline, with %s', (_, names, clips) => {
    expect(clipsOf(names)).toEqual(clips);
  });

  it('know a split tag of one frame, whose name may end in a number', () => {
    const tags = [tag('pose 2', 3, 3), tag('pose', 4, 5)];
    expect(clipsOf(['a #pose 2.aseprite', ...named('a #pose %.aseprite', [0, 1])], tags)).toEqual({
      'pose 2': '0',
      pose: '12',
    });
  });

  it('count each source file from its own start', () => {
    const tags = [tag('idle', 0, 0), tag('run', 1, 2), tag('idle', 0, 1)];
    const expected = { idle: '0', run: '12', 'idle#2': '34', 'man/idle': '0', 'man/run': '12', 'bat/idle': '34' };
    expect(clipsOf([...named('man %.aseprite', [0, 1, 2]), ...named('bat %.aseprite', [0, 1])], tags)).toEqual(
      expected,
    );
    const split = [
      'man #idle.aseprite',
      ...named('man #run %.aseprite', [0, 1]),
      ...named('bat #idle %.aseprite', [0, 1]),
    ];
    expect(clipsOf(split, tags)).toEqual(expected);
  });

  it('find their file by its length, or by --tagname-format', () => {
    const names = ['rock2.aseprite', ...named('man %.aseprite', [0, 1]), ...named('bat %.aseprite', [0, 1])];
    expect(clipsOf(names.slice(0, 3), [tag('run', 0, 1)]).run).toBe('12');
    expect(clipsOf(names, [tag('bat-fly', 0, 1)])['bat-fly']).toBe('34');
    const tags = [tag('man--run', 0, 1), tag('bat--fly', 0, 1)];
    expect(clipsOf([...named('man--run--%', [0, 1]), ...named('bat--fly--%', [0, 1])], tags)).toEqual({
      'man--run': '01',
      'bat--fly': '23',
    });
  });

  it.each([
    [named('hero %.aseprite', [0, 1, 2]), TAGS, 'tag "hit" ends at frame 4, but the last frame is 2'],
    [named('hero %.aseprite', [1, 2, 3, 4, 5]), TAGS, 'tag "idle" cannot be placed'],
    [
      [...named('a %.aseprite', [0, 1]), ...named('b %.aseprite', [0, 1])],
      [tag('run', 0, 1)],
      'tag "run" could belong to any of "a", "b"',
    ],
  ])('are refused by name where the export does not tell: %#', (names, tags, message) => {
    expect(() => parseSheet(exported(names, tags))).toThrow(message);
  });

  it.each([
    [{}, { repeat: '3' }, '01212123'],
    [{}, { direction: 'reverse' }, '0123'],
    [{}, { direction: 'reverse', repeat: '2' }, '021213'],
    [{}, { direction: 'pingpong', repeat: '2' }, '01213'],
    [{ direction: 'reverse' }, { repeat: '2' }, '321210'],
    [{ direction: 'pingpong' }, { repeat: '2' }, '0121232121'],
  ])('play a tag inside them as it says: %j around %j', (outer, inner, frames) => {
    const tags = [tag('all', 0, 3, outer), tag('part', 1, 2, inner)];
    expect(clipsOf(named('a %.aseprite', [0, 1, 2, 3]), tags).all).toBe(frames);
  });

  it('nest to any depth, up to a limit on the frames', () => {
    const nested = (repeat) => [tag('a', 0, 3), tag('b', 1, 3, { repeat }), tag('c', 2, 2, { repeat })];
    expect(clipsOf(named('a %.aseprite', [0, 1, 2, 3]), nested('2')).a).toBe('012231223');
    expect(() => clipsOf(named('a %.aseprite', [0, 1, 2, 3]), nested('9999'))).toThrow('more than 100000 frames');
  });
});

describe('split layers', () => {
  const names = [...named('hero (body) %.aseprite', [0, 1, 2, 3, 4]), ...named('hero (Layer 2) %.aseprite', [3])];
  const clips = {
    idle: '01',
    hit: '234',
    'body/idle': '01',
    'body/hit': '234',
    'Layer 2/idle': '--',
    'Layer 2/hit': '-5-',
  };

  it('each get the clips, with empty frames where they have no cel', () => {
    expect(clipsOf(names)).toEqual(clips);
    const layers = [{ name: 'body' }, { name: 'Layer 2' }];
    expect(clipsOf([...named('%-body', [0, 1, 2, 3, 4]), '3-Layer 2'], TAGS, { layers })).toEqual(clips);
    expect(clipsOf(names, [])).toMatchObject({ hero: '01234', 'Layer 2/hero': '---5-' });
  });

  it('play together on the sprites that name them', () => {
    const world = createWorld({ stepsPerSecond: 10, sheets: [exported(names)] });
    const hero = world.add(
      new SceneObject({ sprites: ['body', 'Layer 2'].map((frame) => ({ sheet: 'hero', frame })) }),
    );
    hero.playAnimation('hit');
    const shown = [0, 1, 2].map(() => {
      const pixels = hero[RECORD].sprites.map((body) => pixelOf(body.region())).join('');
      world.step();
      return pixels;
    });
    expect([shown, hero.getSprite(1).getSize()]).toEqual([['2-', '35', '4-'], { x: 1, y: 1 }]);
  });
});

describe('the parts of an export that are never read', () => {
  const plain = exported(named('hero %.aseprite', [0, 1, 2, 3, 4]));

  it('may hold anything', () => {
    const frames = plain.frames.map((frame) => ({
      ...frame,
      trimmed: false,
      sourceSize: { w: 0 },
      pivot: null,
      vertices: 3,
    }));
    const meta = { ...plain.meta, layers: [null, 4], slices: 'x', scale: null, related_multi_packs: 0 };
    expect(parseSheet({ frames, meta, animations: [] })).toEqual(parseSheet(plain));
  });

  it('need not even be JSON, and errors elsewhere keep their place', () => {
    const notes = '"slices": [{ "data": "two\nlines", "a": 1, "a": 1e999, "__proto__": {} }], "image"';
    const text = JSON.stringify(plain).replace('"image"', notes);
    expect(parseSheet(text)).toEqual(parseSheet(plain));
    expect(() => parseSheet(text.replace('"w":16', '"w":0'), { file: 'a.json' })).toThrow('a.json:2:');
    expect(() => parseSheet(JSON.stringify(plain).replace('"image"', '"a": 1 "image"'))).toThrow(/comma|","/);
  });
});
