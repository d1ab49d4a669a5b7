import { afterAll, afterEach, expect, it, vi } from 'vitest';

afterEach(() => void vi.unstubAllGlobals());
// Test files share their modules, and the next one must not get an old version's drop-in.
afterAll(() => void vi.resetModules());

/** What a game can observe when its script tag names this version. */
async function behaviourOf(version?: string) {
  vi.resetModules();
  vi.stubGlobal('document', { currentScript: { dataset: { version } } });
  await import('../../../runtime/hosts/wade/game.ts');
  vi.unstubAllGlobals();
  vi.stubGlobal('reportError', expect.unreachable);
  await import('../../../runtime/hosts/wade/index.ts');
  const { wade, SceneObject, Sprite } = globalThis;

  const object = wade.addSceneObject(Object.assign(new SceneObject(), { onUpdate() {} }));

  const sprite = new Sprite();
  const inner = () => {};
  sprite.setDrawFunction(wade.drawFunctions.fadeOpacity_(1, 0, 0, inner));
  sprite.draw({ save() {}, restore() {} });

  const page = new EventTarget();
  let keyDowns = 0;
  vi.stubGlobal('window', page);
  const { listenToKeys } = await import('../../../runtime/hosts/wade/host/keys.ts');
  listenToKeys(new AbortController().signal);
  wade.app = { onKeyDown: () => void keyDowns++ };
  for (let i = 0; i < 2; i++) page.dispatchEvent(Object.assign(new Event('keydown'), { keyCode: 65 }));

  const functions = { onAddToScene: 'function () { wade.app.later = wade.getSceneObject("later"); }' };
  const sceneObjects = [
    { functions, addToScene: {} },
    { name: 'later', addToScene: {} },
  ];
  await new Promise((done) => wade.importScene({ sceneObjects }, false, done));

  return {
    groups: 'getGroupSize' in wade.getSceneObjects(),
    seesLater: Boolean(wade.app.later),
    fadeReverts: sprite.getDrawFunction() === inner,
    keyDowns,
    listens: object.isListeningFor('onUpdate'),
    missing: wade.getSceneObject('nobody'),
    renderMode: wade.getLayerRenderMode(1),
    step: wade.c_timeStep,
  };
}

const NEWEST = {
  groups: true,
  seesLater: true,
  fadeReverts: true,
  keyDowns: 1,
  listens: true,
  missing: null,
  renderMode: 'webgl',
  step: 1 / 60,
};

/** Newest first. Each has the differences of those before it too. */
const OLDER: [string, object][] = [
  ['4.0.1', {}],
  ['3.8.1', { groups: false }],
  ['3.6.1', { seesLater: false, fadeReverts: false, keyDowns: 2 }],
  ['3.5.1', {}],
  ['3.3', { listens: false }],
  ['3.2', {}],
  ['3.1', { missing: undefined }],
  ['2.1', { renderMode: '2d' }],
  ['1.4', {}],
  ['1.0.2', { step: 1 / 30 }],
];

it('behaves as 4.1 without a data-version', async () => {
  expect(await behaviourOf()).toEqual(NEWEST);
}, 60_000);

it.each(OLDER.map(([version], index) => [version, index] as const))(
  'behaves as %s did with that data-version',
  async (version, index) => {
    const differences = OLDER.slice(0, index + 1).map(([, difference]) => difference);
    expect(await behaviourOf(version)).toEqual(Object.assign({}, NEWEST, ...differences));
  },
  60_000,
);
