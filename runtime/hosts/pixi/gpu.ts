import type { Container, Renderer, WebGLRenderer, WebGPURenderer } from 'pixi.js';
import type { Host } from './host.ts';

/** The longest side of a 2D canvas in every browser. */
const CANVAS_SIDE = 16_384;
const RESTORE_WITHIN_MS = 5000;

/** pixi has no renderer's context but under that renderer's own type. */
const partsOf = (renderer: Renderer) => renderer as Partial<WebGLRenderer> & Partial<Pick<WebGPURenderer, 'gpu'>>;

export function isContextLost(renderer: Renderer): boolean {
  return partsOf(renderer).gl?.isContextLost() ?? false;
}

/** The longest side of a texture, in pixels. A lost context cannot tell. */
function textureLimitOf(renderer: Renderer): number | undefined {
  const { gl, gpu } = partsOf(renderer);
  const limit = gl ? gl.getParameter(gl.MAX_TEXTURE_SIZE) : (gpu?.device.limits.maxTextureDimension2D ?? CANVAS_SIDE);
  return limit ? Math.min(limit, CANVAS_SIDE) : undefined;
}

/**
 * Keeps `root` out of every render while the WebGL context is lost. pixi would compile its shaders to nothing, and go
 * on using what it learnt of them after the context is back.
 */
export function guardContext(host: Host, renderer: Renderer, root: Container): void {
  const guard = {
    prerender(): void {
      root.visible = !isContextLost(renderer);
    },
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const lost = (): void => {
    const error = new Error('the WebGL context was lost, and nothing is drawn until the browser restores it');
    timer = setTimeout(() => host.report(error), RESTORE_WITHIN_MS);
  };
  const ready = (): void => {
    clearTimeout(timer);
    host.textureLimit = textureLimitOf(renderer) ?? host.textureLimit;
  };
  const { prerender } = renderer.runners;
  prerender.add(guard);
  renderer.canvas.addEventListener('webglcontextlost', lost, { signal: host.signal });
  renderer.canvas.addEventListener('webglcontextrestored', ready, { signal: host.signal });
  host.onClose(() => {
    clearTimeout(timer);
    // An Application that its owner has destroyed has no list left.
    if (prerender.items) prerender.remove(guard);
  });
  ready();
  if (isContextLost(renderer)) lost();
}
