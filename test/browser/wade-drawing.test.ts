import type { Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { describeInBrowser, type Site, screenshot } from './support/index.ts';
import { serveWade, wadePage } from './support/wade.ts';

const APP = `
App = function () { this.init = function () { window.ready = true; }; };
fx = wade.drawFunctions;
frames_ = async (count = 3) => {
  for (const end = wade.getAppTime() + count / 60; wade.getAppTime() < end; ) await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
};
box = (draw, size = 40, layer = 1, image = null) => {
  const sprite = new Sprite(image, layer);
  sprite.setSize(size, size);
  if (draw) sprite.setDrawFunction(draw);
  return sprite;
};
add = (sprite, x = 0, y = 0) => (wade.addSceneObject(new SceneObject(sprite, 0, x, y)), sprite);
pixel = (name, x, y) => [...wade.getImageData(name, x, y, 1, 1).data];
drawOnce = (sprite, x = 20, y = 20) => (sprite.drawToImage('probe', true), pixel('probe', x, y));
// Red and green over blue and yellow.
quarters = document.createElement('canvas');
quarters.width = quarters.height = 40;
['#f00', '#0f0', '#00f', '#ff0'].forEach((color, i) => {
  Object.assign(quarters.getContext('2d'), { fillStyle: color }).fillRect((i % 2) * 20, (i >> 1) * 20, 20, 20);
});
wade.setImage('quarters', quarters);
`;

const [RED, GREEN, BLUE, YELLOW, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 0],
  [255, 255, 255],
];

describeInBrowser('drawing in the WADE drop-in', (browser) => {
  let site: Site;
  let page: Page;
  const errors: string[] = [];
  const run = (code: string) => page.evaluate(`(async () => { ${code} })()`);
  /** The colours at points of the screen, counted from its centre. */
  const colorsAt = async (...points: number[][]) => {
    await run('await frames_()');
    const shot = await screenshot(page);
    return points.map(([x, y]) => shot.at(400 + x, 300 + y));
  };

  beforeAll(async () => {
    site = await serveWade({ '/app.js': APP, '/old.html': wadePage(undefined, 'data-version="3.2"') });
    page = await browser().newPage({ viewport: { width: 800, height: 600 } });
    page.on('pageerror', (error) => errors.push(error.message));
    await page.goto(site.url);
    await page.waitForFunction('window.ready');
  });
  afterEach(async () => {
    await run('wade.clearScene(); wade.setCameraPosition({ x: 0, y: 0, z: 1 })');
    expect(errors.splice(0)).toEqual([]);
  });
  afterAll(() => site?.close());

  it('shows images, image areas and animation frames on a transparent canvas', async () => {
    await run(`add(new Sprite('quarters'));
      add(box(null, 40, 1, 'quarters'), 100).setImageArea(0.5, 0.5, 1, 1);
      const animated = box();
      animated.addAnimation('a', new Animation('quarters', 2, 2, 1, true, 2, 2));
      add(animated, 200);`);
    expect(await colorsAt([-10, -10], [10, -10], [90, -10], [200, 0], [50, 0])).toEqual([
      RED,
      GREEN,
      YELLOW,
      BLUE,
      WHITE,
    ]);
  });

  it("measures text at once, with the browser's own widths and 11 units of padding", async () => {
    const [size, expected] = (await run(`const text = new TextSprite('x', '32px Arial');
      text.setText('AVATAR');
      const line = document.body.appendChild(document.createElement('div'));
      line.style.font = '32px Arial';
      line.textContent = 'x';
      const y = line.offsetHeight + 11;
      line.remove();
      const context = Object.assign(document.createElement('canvas').getContext('2d'), { font: '32px Arial' });
      return [text.getSize(), { x: context.measureText('AVATAR').width + 11, y }];`)) as unknown[];
    expect(size).toEqual(expected);
  });

  it("puts a text's position on the baseline, at the end that its alignment names", async () => {
    await run(`add(new TextSprite('HH', '60px Arial', '#f00', 'right')); await frames_()`);
    const ink = (await screenshot(page)).find(([red, green]) => red === 255 && green < 100);
    expect(ink.bottom).toBe(300);
    expect(ink.right).toBeGreaterThan(390);
    expect(ink.right).toBeLessThanOrEqual(400);
  });

  it('gives a hand-written function world coordinates, and keeps its state and its errors from other sprites', async () => {
    await run(`wade.setCameraPosition({ x: 100, y: 0, z: 2 });
      add(box(function (context) {
        context.fillStyle = '#00f';
        context.fillRect(this.getPosition().x + 200, -10, 20, 20);
        context.globalAlpha = 0;
        throw new Error('sloppy');
      }), 100);
      add(box(fx.solidFill_('#f00')), 100);`);
    expect(await colorsAt([105, 0], [115, 0], [0, 0])).toEqual([BLUE, WHITE, RED]);
    await run('wade.clearScene()');
    expect(new Set(errors.splice(0))).toEqual(new Set(['sloppy']));
  });

  it('lets an assigned draw change the sprite before it calls the earlier function', async () => {
    await run(`const sprite = add(new Sprite('quarters'));
      await frames_();
      const earlier = sprite.getDrawFunction();
      sprite.draw = function (context) { this.setSize(100, 100); earlier.call(this, context); };`);
    expect(await colorsAt([45, 45])).toEqual([YELLOW]);
  });

  it('fades by one step a draw, calls back once, and puts the inner function back', async () => {
    const seen = await run(`let calls = 0;
      const inner = fx.solidFill_('#f00');
      const sprite = box(fx.fadeOpacity_(1, 0, 5 / 60, inner, () => calls++));
      return [[1, 2, 3, 4, 5, 6].map(() => drawOnce(sprite)[3]), calls, sprite.draw === inner];`);
    expect(seen).toEqual([[204, 153, 102, 51, 0, 255], 1, true]);
  });

  it('keeps a sprite that has faded to 0 invisible for a game of an older version', async () => {
    const old = await browser().newPage();
    await old.goto(new URL('old.html', site.url).href);
    await old.waitForFunction('window.ready');
    const alphas = await old.evaluate(`sprite = box(fx.fadeOpacity_(1, 0, 1 / 60, fx.solidFill_('#f00')));
      [1, 2].map(() => drawOnce(sprite)[3])`);
    await old.close();
    expect(alphas).toEqual([0, 0]);
  });

  it('paints procedural images, gradients, outlines and grids', async () => {
    const seen = await run(`const at = (sprite, ...points) => points.map(([x, y]) => drawOnce(sprite, x, y).join());
      return [
        at(new Sprite('procedural_circle'), [16, 16], [1, 1]),
        at(box(fx.gradientFill_({ x: 0, y: 1 }, ['#f00', '#f00', '#00f', '#00f'])), [35, 5], [5, 35]),
        at(box(fx.drawRect_('#f00', 4)), [1, 20], [2, 20], [6, 20]),
        at(box(fx.grid_(2, 1, '#f00', 2)), [0, 10], [20, 10], [10, 20]),
        at(box(fx.radialGradientCircle_(['#f00'], '#f00')), [20, 20], [1, 1]),
      ];`);
    const [red, clear] = ['255,0,0,255', '0,0,0,0'];
    expect(seen).toEqual([
      ['255,255,255,255', clear],
      [red, '0,0,255,255'],
      [clear, red, clear],
      [red, red, clear],
      [red, clear],
    ]);
  });

  it('turns a cached sprite once, whether it or its object was rotated', async () => {
    await run(`const [own, owned] = [add(new Sprite('quarters')), add(new Sprite('quarters'), 100)];
      own.setRotation(Math.PI / 2);
      owned.getSceneObject().setRotation(Math.PI / 2);
      own.cache();
      owned.cache();`);
    expect(await colorsAt([10, -10], [110, -10])).toEqual([RED, RED]);
  });

  it('resizes and blinks by the draw', async () => {
    const seen = await run(`const sizes = (sprite) => [1, 2, 3, 4, 5].map(() => (drawOnce(sprite), sprite.getSize().x));
      const blinking = box(fx.blink_(2 / 60, 1 / 60, fx.solidFill_('#f00')));
      return [
        sizes(box(fx.resizePeriodically_(10, 10, 30, 30, 2 / 60))),
        sizes(box(fx.resizeOverTime_(10, 10, 30, 30, 2 / 60))),
        [1, 2, 3, 4].map(() => drawOnce(blinking)[3]),
      ];`);
    expect(seen).toEqual([
      [20, 30, 20, 10, 20],
      [20, 30, 30, 30, 30],
      [255, 255, 0, 255],
    ]);
  });

  it('stalls a timed function while its sprite is hidden or off screen, but not while the simulation is paused', async () => {
    const stalled = await run(`window.ended = [];
      const fading = (name) => box(fx.fadeOpacity_(0, 1, 0.05, null, () => ended.push(name)));
      window.hidden = add(fading('hidden'));
      hidden.setVisible(false);
      add(fading('away'), 5000);
      await frames_(15);
      wade.pauseSimulation();
      const before = [...ended];
      hidden.setVisible(true);
      return before;`);
    expect(stalled).toEqual([]);
    await page.waitForFunction('ended.length > 0');
    expect(await run('wade.resumeSimulation(); return ended')).toEqual(['hidden']);
  });

  it('reports the last drawn alpha as the opacity, 0 at first; the innermost alpha wins', async () => {
    const seen = await run(`const sprite = new Sprite('quarters');
      const first = sprite.getOpacity();
      sprite.setOpacity(0.5);
      drawOnce(sprite);
      return [first, sprite.getOpacity(), drawOnce(box(fx.alpha_(0.2, fx.alpha_(0.8, fx.solidFill_('#f00')))))[3]];`);
    expect(seen).toEqual([0, 0.5, 204]);
  });

  it('hides a sprite that has faded out, and shows one that fades in', async () => {
    const seen = await run(`const sprite = add(new Sprite('quarters'));
      await new Promise((done) => sprite.fadeOut(0.05, done));
      const afterOut = sprite.isVisible();
      await new Promise((done) => sprite.fadeIn(0.05, done));
      return [afterOut, sprite.isVisible()];`);
    expect(seen).toEqual([false, true]);
    expect(await colorsAt([-10, -10])).toEqual([RED]);
  });

  it("applies a record's modifiers, and keeps them through clone and serialize", async () => {
    const kept =
      await run(`const sprite = new Sprite({ image: 'quarters', drawModifiers: [{ type: 'mirror' }, { type: 'flip' }] });
      add(sprite.clone(), 100);
      add(box(fx.solidFill_('#0f0')), 200);
      add(new Sprite({ image: 'quarters', drawModifiers: [{ type: 'additive' }] }), 200);
      return sprite.clone().serialize().drawModifiers;`);
    expect(kept).toEqual([{ type: 'mirror' }, { type: 'flip' }]);
    expect(await colorsAt([90, -10], [110, 10], [190, -10])).toEqual([YELLOW, RED, YELLOW]);
  });

  it('draws to an image outside any scene, with offset, transform and composite mode, for use at once', async () => {
    const size = await run(`box(fx.solidFill_('#f00'), 100).drawToImage('made', true);
      box(fx.solidFill_('#00f'), 10).drawToImage('made', false, { x: 30, y: 0 });
      box(fx.solidFill_('#0f0'), 10).drawToImage('made', false, null, { horizontalScale: 4, verticalTranslate: 30 });
      box(fx.solidFill_('#000'), 10).drawToImage('made', false, null, null, 'destination-out');
      return add(new Sprite('made')).getSize();`);
    expect(size).toEqual({ x: 100, y: 100 });
    expect(await colorsAt([-30, 0], [30, 0], [15, 30], [0, 0])).toEqual([RED, BLUE, GREEN, WHITE]);
    await run(`box(fx.solidFill_('#ff0'), 10).drawToImage('made')`);
    expect(await colorsAt([0, 0])).toEqual([YELLOW]);
  });

  it('caches a look, which then stretches, clones and gives way like an image', async () => {
    const seen = await run(`let draws = 0;
      const fill = fx.solidFill_('#00f');
      const sprite = box(function (context) { draws++; fill.call(this, context); });
      sprite.cache();
      add(sprite).setSize(100, 100);
      add(sprite.clone(), 200);
      add(sprite.clone(), -200).setImageFile('quarters');
      await frames_();
      return [draws, sprite.draw === Sprite.prototype.draw];`);
    expect(seen).toEqual([1, true]);
    expect(await colorsAt([40, 40], [200, 0], [-220, -20])).toEqual([BLUE, BLUE, RED]);
  });

  it("runs pixel shaders with the sprite's fields as uniforms, and draws a faulty one plain", async () => {
    await run(`window.tinted = add(new Sprite({
        image: 'quarters',
        pixelShader: 'gl_FragColor = texture2D(uDiffuseSampler, uvAlphaTime.xy) * gain + vec4(extra, 0.);',
        pixelShaderUniforms: { gain: 'float', extra: 'vec3' },
        properties: { gain: 1, extra: [0, 1, 0] },
      }));
      add(box(null, 100), 200).setPixelShader('void main(void) { gl_FragColor = vec4(0., 0., .5, .5); }');
      add(new Sprite('quarters'), -200).setPixelShader('nonsense');`);
    const [left, bottom, half, plain] = await colorsAt([-10, -10], [-10, 10], [240, 40], [-210, -10]);
    expect([left, bottom, plain]).toEqual([YELLOW, [0, 255, 255], RED]);
    for (const [index, value] of [127, 127, 191].entries()) expect(Math.abs(half[index] - value)).toBeLessThan(3);
    await run('tinted.extra = [0, 0, 1]');
    expect(await colorsAt([-10, -10])).toEqual([[255, 0, 255]]);
  });

  it('shades an SVG without a size and an image past the texture limit, and a shader first used in a lost context', async () => {
    await run(`const svg = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 4"><path d="M0 0h4v4h-4" fill="red"/></svg>';
      const icon = Object.assign(new Image(), { src: 'data:image/svg+xml,' + encodeURIComponent(svg) });
      await icon.decode();
      wade.setImage('icon', icon);
      const wide = Object.assign(document.createElement('canvas'), { width: 20000, height: 2 });
      Object.assign(wide.getContext('2d'), { fillStyle: 'red' }).fillRect(0, 0, 20000, 2);
      wade.setImage('wide', wide);
      const { shaderSource } = WebGL2RenderingContext.prototype;
      let gl;
      WebGL2RenderingContext.prototype.shaderSource = function (...given) { gl = this; shaderSource.apply(this, given); };
      const shader = (order) => 'gl_FragColor = texture2D(uDiffuseSampler, uvAlphaTime.xy).' + order + ';';
      add(box(null, 40, 1, 'icon'), -100).setPixelShader(shader('grba'));
      add(box(null, 40, 1, 'wide'), 0).setPixelShader(shader('grba'));
      while (!gl) await frames_();
      const extension = gl.getExtension('WEBGL_lose_context');
      extension.loseContext();
      add(box(null, 40, 1, 'icon'), 100).setPixelShader(shader('gbra'));
      await frames_();
      extension.restoreContext();
      await new Promise((resolve) => gl.canvas.addEventListener('webglcontextrestored', resolve));`);
    expect(await colorsAt([-100, 0], [0, 0], [100, 0])).toEqual([GREEN, GREEN, BLUE]);
  });

  it('puts lower layers in front, and sorts inside a layer by key or by comparator', async () => {
    await run(`add(box(fx.solidFill_('#0f0'), 10, 2));
      add(box(fx.solidFill_('#f00'), 60, 3), 0, 5);
      add(box(fx.solidFill_('#00f'), 60, 3));`);
    expect(await colorsAt([0, 0], [20, 0])).toEqual([GREEN, BLUE]);
    await run(`wade.setLayerSorting(3, 'bottomToTop')`);
    expect(await colorsAt([20, 0])).toEqual([RED]);
    await run('wade.setLayerSorting(3, (a, b) => b.getPosition().y - a.getPosition().y)');
    expect(await colorsAt([20, 0])).toEqual([BLUE]);
  });

  it('keeps coordinates under a resolution factor, pins a layer to the screen, and fades it', async () => {
    const width = await run(`wade.setLayerResolutionFactor(4, 0.5);
      wade.setLayerTransform(4, 0, 0);
      wade.setCameraPosition({ x: 300, y: 0, z: 2 });
      add(box(fx.solidFill_('#f00'), 40, 4), 100);
      return wade.getLayerCanvas(4).width;`);
    expect(width).toBe(400);
    expect(await colorsAt([115, 15], [125, 0])).toEqual([RED, WHITE]);
    await run('await new Promise((done) => wade.fadeOutLayer(4, 0.1, done))');
    expect(await colorsAt([115, 15])).toEqual([WHITE]);
  });

  it('leaves a layer alone until something in it changes', async () => {
    const seen = await run(`const sprite = add(box(fx.alpha_(0.5), 40, 5, 'quarters'));
      await frames_();
      const context = wade.getLayerCanvas(5).getContext('2d');
      let draws = 0;
      context.drawImage = () => draws++;
      await frames_();
      const still = draws;
      sprite.getSceneObject().setPosition(1, 0);
      await frames_();
      return [still, draws];`);
    expect(seen).toEqual([0, 1]);
  });
});
