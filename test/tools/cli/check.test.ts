import { join, sep } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findFaults } from '../../../tools/cli/check/check.ts';
import { faultLine } from '../../../tools/cli/faults.ts';
import { loadProject } from '../../../tools/cli/project/load-project.ts';
import { showFaults } from '../../../tools/cli/report.ts';
import { flowstage, folderWith, ROOT } from './command.ts';

const mmd = (...lines) => `flowchart TD\n${lines.join('\n')}\n`;
const fence = (name, line) => `# ${name}\n\n\`\`\`mermaid\n${mmd(`%% name: ${name}`, line)}\`\`\`\n`;
const HOP = `import { defineNode } from 'flowstage';
  export const hop = defineNode({ name: 'hop', args: { by: 'number' }, run: ({ by }, { owner }) => void owner.setPosition(by, 0) });`;

async function check(files, given = [Object.keys(files)[0]], scripts = []) {
  const folder = folderWith(files);
  const within = (names) => names.map((name) => join(folder, name));
  const faults = await findFaults(within(given), { scripts: within(scripts) });
  return faults.map((fault) => faultLine(fault).replaceAll(folder + sep, ''));
}

const containing = (...texts) => texts.map((text) => expect.stringContaining(text));

describe('checking charts', () => {
  it('tells all faults of all files at once, in the order given', async () => {
    const files = {
      'a.mmd': mmd('a["movTo(1, 2, 3)"] --> b["wait(vars.n)"] --> c["run(\'none\')"]'),
      'b.flow.json': { nodes: { a: { do: 'wiat', nxt: 'b' } } },
      'c.flow.json': '{',
    };
    expect(await check(files, [...Object.keys(files), 'gone.mmd'])).toEqual(
      containing(
        'a.mmd:2:4: node "a": unknown node kind movTo: did you mean moveTo?',
        'vars.n',
        'unknown sub-chart none',
        'wiat',
        'nxt',
        'c.flow.json:1:2',
        'gone.mmd:1:1: no such file',
      ),
    );
  });

  it('checks every chart of a Markdown file, which may run each other', async () => {
    const text = fence('one', `a["run('two')"]`) + fence('two', 'a["idel()"]');
    expect(await check({ 'a.md': text })).toEqual(containing('a.md:13:4: node "a": unknown node kind idel'));
  });

  it('finds a sub-chart among the files given, or beside the chart, and checks it too', async () => {
    const files = {
      'a.mmd': mmd(`a["run('b')"] --> b["run('c')"]`),
      'far/b.mmd': mmd('a["idle()"]'),
      'c.MMD': mmd('a["idel()"]'),
    };
    expect(await check(files, ['a.mmd', 'far/b.mmd'])).toEqual(containing('c.MMD:2:4'));
    expect(await check(files)).toEqual(containing('unknown sub-chart b', 'c.MMD:2:4'));
  });

  it('does not call a sub-chart unknown because its file is broken', async () => {
    expect(await check({ 'a.mmd': mmd(`a["run('b')"]`), 'b.flow.json': '{' })).toEqual(containing('b.flow.json:1:2'));
  });

  it('takes custom nodes from --scripts, or from a scene that is given too', async () => {
    const files = { 'a.mmd': mmd('a["hop(3)"]'), 's.ts': HOP, 'a.scene.json': { scene: 1, scripts: ['s.ts'] } };
    expect(await check(files)).toEqual(containing('--scripts'));
    expect(await check(files, ['a.mmd'], ['s.ts'])).toEqual([]);
    expect(await check(files, ['a.mmd', 'a.scene.json'])).toEqual([]);
  });

  it('warns of an event that none of the charts sends', async () => {
    const files = { 'a.mmd': mmd(`a["waitFor('alarm')"]`), 'b.mmd': mmd(`a["emit('alarm')"]`) };
    expect(await check(files)).toEqual(containing('warning: node "a": the event "alarm" is awaited but never sent'));
    expect(await check(files, ['a.mmd', 'b.mmd'])).toEqual([]);
  });
});

describe('checking a scene', () => {
  const gameWith = (label, script?, more = {}) => ({
    'a.scene.json': {
      scene: 1,
      scripts: script ? ['s.ts'] : [],
      flows: ['sub.mmd'],
      paths: [{ name: 'lane' }],
      sceneObjects: [
        { name: 'hero', sprites: [{ animations: { walk: {} } }], flowChart: 'hero.mmd' },
        { name: 'sign', sprites: [{ type: 'TextSprite' }] },
        { name: 'coin', isTemplate: true },
      ],
      ...more,
    },
    'hero.mmd': mmd(`a["emit('ready')"] --> b["run('sub')"]`),
    'sub.mmd': mmd(`a["${label}"]`),
    's.ts': script ?? '',
  });

  it.each([
    ["playAnimation('wlak')", '"hero" has no animation named "wlak": did you mean walk?'],
    ["playAnimation('walk', { target: 'sign' })", '"sign" has no animation named "walk"'],
    ["followPath('lain')", 'no path named "lain"'],
    ["fadeIn(1, 'sing')", 'no object named "sing": did you mean sign?'],
    ["fadeIn(1, 'coin')", '"coin" is a template'],
    ["emit('x', 1, 'nobody')", 'no object named "nobody"'],
    ["spawn('con')", 'did you mean coin?'],
    ['wait(objects.heor.x)', 'sub.mmd:2:17: node "a": the scene has no object named "heor"'],
    ["call('shout')", 'no function named "shout"'],
    ["setText('hi')", '"hero" has no text sprite'],
    ["playSound('beep')", 'no sound named "beep"'],
    ["waitFor('raedy')", 'warning: node "a": the event "raedy" is awaited but never sent: did you mean ready?'],
    ["waitFor('click')", 'did you mean onClick?'],
  ])('finds what %s lacks, through a sub-chart', async (label, message) => {
    expect(await check(gameWith(label))).toEqual(containing(message));
  });

  it.each([
    ["playAnimation('walk')"],
    ['playAnimation(self.state.mood)'],
    ["setText('hi', 'sign')"],
    ["emit('x', 1, '*')"],
    ["remove('coin#4')"],
    ["call('stopMoving')"],
    ["waitFor('onKeyDown')"],
    ["waitFor('tëst')", `export const send = (world) => world.emit('tëst');`],
    ["playAnimation('jump')", 'export const data = { animations: { jump: {} } };'],
    ["remove('bat3')", `export const nameOf = (index) => 'bat' + index;`],
    ["call('shout')", 'export class Voice { shout() {} }'],
    ["setText('hi')", `import { TextSprite } from 'flowstage'; export const make = () => new TextSprite();`],
    ['hop(2)', HOP],
  ])('raises no alarm at %s', async (label, script?) => {
    expect(await check(gameWith(label, script))).toEqual([]);
  });

  it('does not take a handler or a comment for a sender', async () => {
    const script = `// emit('alarm')\nexport class Ear { alarm() {} }`;
    expect(await check(gameWith("waitFor('alarm')", script))).toEqual(containing('never sent'));
  });

  it("wants a target in the scene's own chart", async () => {
    expect(await check(gameWith('fadeIn(1)', undefined, { flowChart: 'hero.mmd' }))).toEqual(
      containing('give it a target'),
    );
  });

  it('tells missing files and the faults of charts beside a broken script, without its echoes', async () => {
    const files = gameWith('hop(vars.n)', 'const = ;', {
      images: ['gone.png'],
      sounds: ['gone.wav'],
      flowChart: 'gone.mmd',
      sise: 1,
    });
    const lines = await check({ ...files, 'hero.mmd': mmd('a["wait(-1)"]') });
    expect(lines).toEqual(
      expect.arrayContaining(containing('gone.png', 'gone.wav', 'gone.mmd', 'sise', 's.ts:1:7', 'hero.mmd:2')),
    );
    expect(lines.join()).not.toContain('unknown node kind');
  });

  it('finds nothing in Night Watch', async () => {
    expect(await findFaults([join(ROOT, 'examples/night-watch/night-watch.scene.json')])).toEqual([]);
  });
});

describe('choosing a chart', () => {
  const text =
    fence('near', 'a["setPosition(1, 0)"]') + fence('far', `a["run('leap')"]`) + fence('leap', 'a["hop(9)"]');
  const files = { 'cast.md': text, 's.ts': HOP };
  const xOf = async (file, options?) =>
    (await (await loadProject(file, options)).createWorld()).objects()[0].getPosition().x;

  it('goes by --name, or by file.md#chart in a scene', async () => {
    const scene = { scene: 1, scripts: ['s.ts'], sceneObjects: [{ flowChart: 'cast.md#far' }] };
    const folder = folderWith({ ...files, 'a.scene.json': scene });
    const scripts = [join(folder, 's.ts')];
    expect(await xOf(join(folder, 'cast.md'), { name: 'near', scripts })).toBe(1);
    expect(await xOf(join(folder, 'cast.md'), { name: 'far', scripts })).toBe(9);
    expect(await xOf(join(folder, 'a.scene.json'))).toBe(9);
    await expect(xOf(join(folder, 'cast.md'), { scripts })).rejects.toThrow('choose one, as in --name near');
    await expect(xOf(join(folder, 'cast.md'), { name: 'naer', scripts })).rejects.toThrow('did you mean near?');
  });
});

describe('the line under a fault', () => {
  const shown = (content, line, column) => {
    const file = join(folderWith({ a: content }), 'a');
    return showFaults([{ file, line, column, message: 'm' }])
      .split('\n')
      .slice(1);
  };

  it('has its caret in place after tabs, wide characters and accents', () => {
    expect(shown('one\r\n\t猫e\u0301x', 2, 5)).toEqual(['  2 |     猫e\u0301x', '    |        ^']);
  });

  it('is cut round the caret', () => {
    const [text, caret] = shown(`${'a'.repeat(5000)}X${'b'.repeat(5000)}`, 1, 5001);
    expect(text).toMatch(/^ {2}1 \| \.\.\.a{60}Xb{39}\.\.\.$/);
    expect(caret.indexOf('^')).toBe(text.indexOf('X'));
  });

  it('is decoded, and holds no control characters', () => {
    expect(shown(Buffer.from('\ufeffa\u001bb', 'utf16le'), 1, 3)).toEqual(['  1 | a\ufffdb', '    |   ^']);
  });
});

describe('flowstage check', () => {
  const files = {
    'good.mmd': mmd('a["idle()"]'),
    'odd.mmd': mmd('a["idle()"]', 'b["idle()"]'),
    'bad.mmd': mmd('a["idel()"]'),
  };

  it('passes warnings unless it is strict, and ends with a count', async () => {
    const folder = folderWith(files);
    expect(await flowstage(folder, 'check', 'good.mmd')).toEqual({
      code: 0,
      stdout: 'No faults in 1 file\n',
      stderr: '',
    });
    expect(await flowstage(folder, 'check', 'odd.mmd')).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^odd.mmd:3:1: warning: .*\n {2}3 \| b.*\n {4}\| \^\n\n1 warning in 1 file\n$/),
    });
    expect((await flowstage(folder, 'check', '--strict', 'odd.mmd')).code).toBe(1);
  });

  it('fails on errors, and prints them as JSON if asked', async () => {
    const { code, stdout } = await flowstage(folderWith(files), 'check', '--json', 'bad.mmd', 'good.mmd');
    const fault = {
      file: 'bad.mmd',
      line: 2,
      column: 4,
      endLine: 2,
      endColumn: 8,
      code: 'misspelled-node-kind',
      severity: 'error',
      message: expect.stringContaining('idel'),
    };
    expect([code, JSON.parse(stdout)]).toEqual([1, { errors: 1, warnings: 0, faults: [fault] }]);
  });
});
