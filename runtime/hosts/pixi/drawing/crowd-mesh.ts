import {
  type BLEND_MODES,
  Bounds,
  Buffer,
  BufferUsage,
  Geometry,
  GlProgram,
  Mesh,
  Shader,
  type TextureSource,
} from 'pixi.js';

// pixi supplies the uniforms. It multiplies alpha into colours in the same way for its own sprites.
const vertex = `
attribute vec2 aPosition;
attribute vec4 aCorner;
attribute vec4 aColor;
uniform mat3 uProjectionMatrix;
uniform mat3 uWorldTransformMatrix;
uniform vec4 uWorldColorAlpha;
varying vec2 vUV;
varying vec4 vColor;
void main() {
  vUV = aCorner.zw;
  vColor = vec4(aColor.rgb * aColor.a, aColor.a) * uWorldColorAlpha;
  gl_Position = vec4((uProjectionMatrix * uWorldTransformMatrix * vec3(aPosition + aCorner.xy, 1.0)).xy, 0.0, 1.0);
}`;

const fragment = `
varying vec2 vUV;
varying vec4 vColor;
uniform sampler2D uTexture;
void main() {
  gl_FragColor = texture2D(uTexture, vUV) * vColor;
}`;

const TRIANGLES = [0, 1, 2, 0, 2, 3];

/** Numbers for the four corners of each quad, which go to the graphics card only after a change. */
export class CornerData<Values extends Float32Array | Uint32Array> {
  readonly values: Values;
  readonly buffer: Buffer;
  changed = false;

  constructor(values: Values) {
    this.values = values;
    this.buffer = new Buffer({ data: values, usage: BufferUsage.VERTEX | BufferUsage.COPY_DST });
  }
}

class QuadGeometry extends Geometry {
  /** Filters draw within these. pixi would measure only the quads' places, and count the spare ones. */
  override get bounds(): Bounds {
    const places = this.getBuffer('aPosition').data;
    const corners = this.getBuffer('aCorner').data;
    const bounds = new Bounds();
    for (let at = 0; at < places.length; at += 2) {
      const quad = (at >> 3) * 16;
      if (corners[quad] === corners[quad + 8] && corners[quad + 1] === corners[quad + 9]) continue;
      const x = places[at] + corners[at * 2];
      const y = places[at + 1] + corners[at * 2 + 1];
      bounds.addFrame(x, y, x, y);
    }
    return bounds.minX > bounds.maxX ? new Bounds(0, 0, 0, 0) : bounds;
  }
}

/** Frees its geometry and shader too, whoever destroys it: an Application's owner may do so first. */
class OwningMesh extends Mesh<Geometry, Shader> {
  override destroy(): void {
    if (this.destroyed) return;
    const { geometry, shader } = this;
    // The listener of early versions of pixi 8 throws for a mesh that is not batched.
    this.off('destroyed');
    super.destroy();
    shader?.destroy();
    const buffers = [...geometry.buffers];
    geometry.destroy(false);
    for (const buffer of buffers) {
      try {
        buffer.destroy();
      } catch {
        // After a lost context, those versions free a buffer twice.
      }
    }
  }
}

/**
 * Quads from one texture, in one draw call. pixi's ParticleContainer would visit each at every frame, and is not in
 * every version of pixi 8.
 */
export class CrowdMesh {
  readonly capacity: number;
  /** x and y. */
  readonly places: CornerData<Float32Array>;
  /** x and y from its place, then u and v. A quad of zeros draws nothing. */
  readonly corners: CornerData<Float32Array>;
  /** A byte each for red, green, blue and alpha. */
  readonly colors: CornerData<Uint32Array>;
  readonly node: Mesh<Geometry, Shader>;

  constructor(capacity: number, source: TextureSource, blendMode: BLEND_MODES) {
    this.capacity = capacity;
    this.places = new CornerData(new Float32Array(capacity * 8));
    this.corners = new CornerData(new Float32Array(capacity * 16));
    this.colors = new CornerData(new Uint32Array(capacity * 4));
    const geometry = new QuadGeometry({
      attributes: {
        aPosition: { buffer: this.places.buffer, format: 'float32x2' },
        aCorner: { buffer: this.corners.buffer, format: 'float32x4' },
        aColor: { buffer: this.colors.buffer, format: 'unorm8x4' },
      },
      indexBuffer: new Uint32Array(capacity * 6).map((_, i) => Math.floor(i / 6) * 4 + TRIANGLES[i % 6]),
    });
    const shader = new Shader({ glProgram: GlProgram.from({ vertex, fragment }), resources: { uTexture: source } });
    this.node = new OwningMesh({ geometry, shader, label: 'crowd', blendMode });
    // Early versions of pixi 8 look only here.
    if (blendMode !== 'inherit') this.node.state.blendMode = blendMode;
  }

  /** Sends what has changed, of the first so many quads. */
  upload(quads: number): void {
    for (const data of [this.places, this.corners, this.colors]) {
      if (data.changed) data.buffer.update((data.values.byteLength / this.capacity) * quads);
      data.changed = false;
    }
  }
}
