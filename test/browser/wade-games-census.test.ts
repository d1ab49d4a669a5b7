import { expect, it } from 'vitest';
import { describeInBrowser } from './support/browser.ts';
import { openGame } from './support/wade-game.ts';

const SHARED = 'getPosition setPosition playAnimation setVisible setRotation getOverlappingObjects drawToImage clone';

/** What 28 public games use, by the expression that must have it. */
const METHODS = {
  window: 'SceneObject Sprite TextSprite Animation Path SceneObjectGroup',
  wade: `init addSceneObject getSceneObject removeSceneObject loadScene clearScene loadImage playAudio getScreenWidth
    getScreenHeight setMinScreenSize stopAudio setMaxScreenSize getSceneObjects loadAudio setMainLoopCallback loadScript
    storeLocalObject retrieveLocalObject cloneObject isMouseDown pauseSimulation playAudioIfAvailable preloadAudio
    removeSceneObjects getContainerHeight isWebAudioSupported resumeSimulation setLayerRenderMode
    setLayerResolutionFactor setSwipeTolerance getAppTime addEventListener getMousePosition removeObjectFromArray
    removeObjectFromArrayByIndex isKeyDown moveCamera setImage setLoadingBar addGlobalEventListener enableGamepads
    enableMultitouch error exportScene fadeOutLayer getCameraPosition getGamepadData getJson getLoadingPercentage
    getMaxScreenHeight getObjectByName getObjectsInArea getSpritesInArea importScene loadImages loadJson log preloadJson
    setCameraBounds setCameraPosition setJson setLayerSorting setLayerTransform setLoadingImages setScreenSize setTimeout
    setWindowMode stop unloadAllAudio unloadAudio runFlowChart startTimeline getPath addPath setInterval setMainLoop
    setCameraTarget loadFont`,
  'wade.drawFunctions':
    'fadeOpacity_ solidFill_ resizePeriodically_ gradientFill_ resizeOverTime_ alpha_ blink_ drawRect_ grid_',
  'wade.vec2': 'sub length addInPlace normalize rotate scaleInPlace',
  'new SceneObject()': `getSprite moveTo getBehavior addSprite setVelocity getVelocity schedule removeAllSprites
    setSpriteOffset listenFor stopListeningFor getSpriteByName getSpriteCount removeSprite setAngularVelocity addBehavior
    getBehaviorByIndex getBehaviors importFunctions interval isMoving processEvent stopMoving unschedule ${SHARED}
    setName fadeOut getName getRotation setAlignment fadeIn isVisible`,
  'new Sprite()': `setDrawFunction setSize getSize addAnimation getDrawFunction setImageFile bringToFront cache setLayer
    getCurrentAnimationName getImageName getAnimation getSceneObject pushToBack setDirtyArea setSortPoint
    usePixelPerfectMouseEvents ${SHARED} setName fadeOut getName getRotation fadeIn isVisible`,
  'new TextSprite("a")': `setText setColor setFont setShadow setMaxWidth setFixedSize setLineSpacing setOutline
    setAlignment getSize cache setDrawFunction getDrawFunction bringToFront ${SHARED}`,
};

describeInBrowser('the members that public WADE games use', (browser) => {
  it('are all there', async () => {
    const { page, until } = await openGame(browser(), 'gems');
    await until('wade.app.ready');
    const missing = [];
    for (const [holder, names] of Object.entries(METHODS)) {
      const lacks = `${JSON.stringify(names.split(/\s+/))}.filter((name) => typeof (${holder})[name] != 'function')`;
      missing.push(...(await page.evaluate<string[]>(lacks)).map((name) => `${holder}.${name}`));
    }
    expect(missing).toEqual([]);
    expect(await page.evaluate('[wade.c_timeStep, typeof wade.app, typeof _]')).toEqual([1 / 60, 'object', 'object']);
    const images = `['square', 'circle', 'star', 'square_border'].map((name) => wade.getImage('procedural_' + name).width)`;
    expect(await page.evaluate(images)).toEqual([32, 32, 32, 32]);
  });
});
