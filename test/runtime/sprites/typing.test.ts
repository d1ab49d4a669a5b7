import { createWorld, inspectWorld, SceneObject, TextSprite } from 'flowstage';
import { parseFlow } from 'flowstage/flows';
import { describe, expect, it } from 'vitest';

function start(chart: string, style = {}) {
  const world = createWorld();
  const sprite = new TextSprite(style);
  const sign = world.add(new SceneObject({ name: 'sign', sprites: [sprite] }));
  sign.setFlowChart(parseFlow(`flowchart LR\n${chart}`));
  return { world, sign, sprite: sign.getSprite() };
}

const textsOver = (world, steps) =>
  Array.from({ length: steps }, () => {
    world.step();
    return world.get('sign').getSprite().getText();
  });

describe('typeText', () => {
  it('clears the text, adds each letter on time, and ends with the last', () => {
    const { world, sign, sprite } = start(`a["typeText('abc')"]`, { text: 'old' });
    expect(sprite.getText()).toBe('');
    expect(textsOver(world, 5)).toEqual(['', 'a', 'a', 'ab', 'ab']);
    expect(sign.getFlowStatus().running).toBe(true);
    expect(textsOver(world, 1)).toEqual(['abc']);
    expect(sign.getFlowStatus().running).toBe(false);
  });

  it.each([`''`, `'many letters', 1e9`])('takes one step at the least: %s', (args) => {
    const { world, sign } = start(`a["typeText(${args})"]`);
    expect(sign.getFlowStatus().running).toBe(true);
    world.step();
    expect(sign.getFlowStatus().running).toBe(false);
  });

  it('never shows part of an emoji, or a letter without its accent', () => {
    const letters = ['e\u0301', '👩🏽‍🚀', '🇳🇴', '!'];
    const { world } = start(`a["typeText('${letters.join('')}', 60)"]`);
    expect(textsOver(world, 4)).toEqual(letters.map((_, index) => letters.slice(0, index + 1).join('')));
  });

  it('puts every letter on the line where it will stay', () => {
    const text = 'a tremendous owl sat on an extraordinarily thin twig';
    const { world, sprite } = start(`a["typeText('${text}', 60)"]`, { maxWidth: 100 });
    const lines = () => Array.from({ length: sprite.getNumLines() }, (_, index) => sprite.getLine(index).trimEnd());
    const seen = Array.from(text, () => {
      world.step();
      return lines();
    });
    expect(sprite.getText()).toBe(text);
    expect(lines().length).toBeGreaterThan(3);
    for (const shown of seen) expect(shown).toEqual(shown.map((line, index) => lines()[index].slice(0, line.length)));
  });

  it('leaves the text as it stands when it is cancelled', () => {
    const { world } = start(`a["race()"] -->|each| b["typeText('abcdefgh', 60)"] & c["wait(50)"]`);
    expect(textsOver(world, 5)).toEqual(['a', 'ab', 'abc', 'abc', 'abc']);
  });

  it.each([
    ['setText', ({ sprite }) => sprite.setText('new'), 'new'],
    [
      'another typeText',
      ({ world }) => world.runFlowChart(parseFlow(`flowchart LR\na["typeText('new', 60, 'sign')"]`)),
      'new',
    ],
    ['the removal of its sprite', ({ sign, sprite }) => sign.removeSprite(sprite), 'ab'],
  ])('is interrupted by %s', (_, disturb, left) => {
    const scene = start(`a["typeText('abcdefgh', 60)"] -->|interrupted| b["idle()"]`);
    scene.world.step(2);
    disturb(scene);
    scene.world.step(10);
    expect(scene.sign.getFlowStatus().active).toEqual(['b']);
    expect(scene.sprite.getText()).toBe(left);
  });

  it('follows its clock, and shows tools its progress', () => {
    const { world, sprite } = start(`a["typeText('abcdefgh', 60)"]`);
    world.clock().scale = 0.5;
    world.step(4);
    expect(sprite.getText()).toBe('ab');
    expect(inspectWorld(world).actors()[0].branches()[0].progress).toBeCloseTo(0.25);
  });

  it('carries on from the same letter after a save at any step', () => {
    for (let step = 0; step < 40; step += 3) {
      const { world } = start(`a["typeText('a tremendous owl', 25)"] --> b["setText('end')"]`, { maxWidth: 60 });
      world.step(step);
      const save = world.snapshot();
      expect([...save.unsaved, ...save.restarted]).toEqual([]);
      const later = createWorld();
      later.restore(JSON.stringify(save));
      expect(textsOver(later, 45)).toEqual(textsOver(world, 45));
    }
  });

  it('is refused by name on an object with no text sprite', () => {
    const scene = {
      scene: 1,
      sceneObjects: [{ name: 'rock', flowChart: parseFlow(`flowchart LR\na["typeText('x')"]`) }],
    };
    expect(() => createWorld().load(scene)).toThrow('"rock" has no text sprite');
  });
});
