import { Geometry, GlProgram, Mesh, Shader, Texture, TextureSource, UniformGroup, WebGLRenderer } from 'pixi.js';
import type { Box } from '../../../kernel/math/geometry.ts';
import { copyOf } from '../assets/canvas.ts';
import { mayBeSvg } from '../assets/load-image.ts';

type Picture = HTMLImageElement | HTMLCanvasElement;

/** One sprite's picture, to be put through a fragment shader. */
export interface ShaderJob {
  /** GLSL ES 1.0: a whole `main`, or its body. It may read `uvAlphaTime` and `uDiffuseSampler`. */
  readonly source: string;
  /** The name of each further uniform, and its GLSL type. */
  readonly types: Readonly<Record<string, string>>;
  readonly valueFor: (uniform: string) => unknown;
  readonly picture: Picture | undefined;
  readonly area: Box;
  readonly alpha: number;
  /** In seconds. */
  readonly time: number;
  /** Of the result, in pixels. */
  readonly width: number;
  readonly height: number;
}

/** The top left corner of a canvas, which holds the result until the next job. */
export interface Shaded {
  readonly canvas: HTMLCanvasElement;
  readonly width: number;
  readonly height: number;
}

const MOST_PIXELS = 2048;

const VERTEX = `
attribute vec2 aPosition;
uniform vec4 jobArea;
uniform vec4 jobExtentAlphaTime;
varying vec4 uvAlphaTime;
void main() {
  uvAlphaTime = vec4(mix(jobArea.xy, jobArea.zw, aPosition), jobExtentAlphaTime.zw);
  gl_Position = vec4((aPosition * jobExtentAlphaTime.xy * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}`;

const UNIFORM_TYPES = {
  float: ['f32', 1],
  vec2: ['vec2<f32>', 2],
  vec3: ['vec3<f32>', 3],
  vec4: ['vec4<f32>', 4],
  int: ['i32', 1],
  ivec2: ['vec2<i32>', 2],
  ivec3: ['vec3<i32>', 3],
  ivec4: ['vec4<i32>', 4],
  mat2: ['mat2x2<f32>', 4],
  mat3: ['mat3x3<f32>', 9],
  mat4: ['mat4x4<f32>', 16],
} as const;

function numericUniforms({ types }: ShaderJob) {
  return Object.entries(types)
    .filter(([, type]) => Object.hasOwn(UNIFORM_TYPES, type))
    .map(([name, type]) => [name, ...UNIFORM_TYPES[type as keyof typeof UNIFORM_TYPES]] as const);
}

/** From a number, a list or `{ x, y }`. What is missing is 0. */
function uniformValue(value: unknown, length: number): number | number[] {
  const parts = typeof value === 'object' && value !== null ? Object.values(value) : [value];
  const numbers = Array.from({ length }, (_, index) => Number(parts[index]) || 0);
  return length === 1 ? numbers[0] : numbers;
}

function fragmentOf({ source, types }: ShaderJob): string {
  const declarations = [
    ['varying', 'vec4', 'uvAlphaTime'],
    ['uniform', 'sampler2D', 'uDiffuseSampler'],
    ...Object.entries(types).map(([name, type]) => ['uniform', type, name]),
  ];
  const declared = (source.match(/\b(?:uniform|varying)\s[^;\n]*;/g) ?? []).join(' ').split(/\W+/);
  const head = declarations.filter(([, , name]) => !declared.includes(name)).map((words) => `${words.join(' ')};`);
  const main = /\bvoid\s+main\s*\(/.test(source) ? source : `void main() {\n${source}\n}`;
  return ['precision highp float;', ...head, main].join('\n');
}

/** Runs fragment shaders off screen. Colours go in and come out with their alpha not multiplied in. */
export class PixelShaders {
  readonly #renderer: WebGLRenderer<HTMLCanvasElement>;
  readonly #quad = new Geometry({
    attributes: { aPosition: [0, 0, 1, 0, 1, 1, 0, 1] },
    indexBuffer: [0, 1, 2, 0, 2, 3],
  });
  /** By fragment source; `null` for one that does not compile. */
  readonly #meshes = new Map<string, Mesh<Geometry, Shader> | null>();
  readonly #textures = new WeakMap<Picture, { source: TextureSource; revision: number }>();
  #revision = 0;

  /** Rejects where there is no WebGL. */
  static async open(): Promise<PixelShaders> {
    const renderer = new WebGLRenderer<HTMLCanvasElement>();
    await renderer.init({
      width: 1,
      height: 1,
      backgroundAlpha: 0,
      premultipliedAlpha: false,
      skipExtensionImports: true,
    });
    return new PixelShaders(renderer);
  }

  constructor(renderer: WebGLRenderer<HTMLCanvasElement>) {
    this.#renderer = renderer;
  }

  /** Call when a canvas that was used as a picture may have been drawn on. */
  forgetPictures(): void {
    this.#revision += 1;
  }

  /** Gives nothing if the shader does not compile, which is logged once, and while the context is lost. */
  run(job: ShaderJob): Shaded | undefined {
    // Nothing compiles then, and that must not be remembered.
    if (this.#renderer.gl.isContextLost()) return undefined;
    const mesh = this.#meshFor(job);
    if (!mesh?.shader) return undefined;
    const renderer = this.#renderer;
    const [width, height] = [job.width, job.height].map((side) => Math.min(Math.max(Math.round(side), 1), MOST_PIXELS));
    // It only grows, since resizing a canvas is slow.
    if (width > renderer.width || height > renderer.height) {
      renderer.resize(Math.max(width, renderer.width), Math.max(height, renderer.height));
    }
    const { resources } = mesh.shader;
    const { uniforms } = resources.job as UniformGroup;
    uniforms.jobArea = [job.area.minX, job.area.minY, job.area.maxX, job.area.maxY];
    uniforms.jobExtentAlphaTime = [width / renderer.width, height / renderer.height, job.alpha, job.time];
    for (const [name, , length] of numericUniforms(job)) uniforms[name] = uniformValue(job.valueFor(name), length);
    resources.uDiffuseSampler = job.picture ? this.#textureFor(job.picture) : Texture.EMPTY.source;
    renderer.render(mesh);
    return { canvas: renderer.canvas, width, height };
  }

  #meshFor(job: ShaderJob): Mesh<Geometry, Shader> | null {
    const fragment = fragmentOf(job);
    if (!this.#meshes.has(fragment))
      this.#meshes.set(fragment, this.#compiles(fragment) ? this.#build(fragment, job) : null);
    return this.#meshes.get(fragment) ?? null;
  }

  #compiles(fragment: string): boolean {
    const { gl } = this.#renderer;
    const shader = gl.createShader(gl.FRAGMENT_SHADER);
    if (shader === null) return false;
    gl.shaderSource(shader, fragment);
    gl.compileShader(shader);
    const compiled: boolean = gl.getShaderParameter(shader, gl.COMPILE_STATUS);
    if (!compiled) console.error(`A pixel shader does not compile: ${gl.getShaderInfoLog(shader)}\n${fragment}`);
    gl.deleteShader(shader);
    return compiled;
  }

  #build(fragment: string, job: ShaderJob): Mesh<Geometry, Shader> {
    const all = [
      ['jobArea', ...UNIFORM_TYPES.vec4] as const,
      ['jobExtentAlphaTime', ...UNIFORM_TYPES.vec4] as const,
      ...numericUniforms(job),
    ];
    const group = new UniformGroup(
      Object.fromEntries(all.map(([name, type, length]) => [name, { type, value: uniformValue(0, length) }])),
    );
    const shader = new Shader({
      glProgram: new GlProgram({ vertex: VERTEX, fragment }),
      resources: { job: group, uDiffuseSampler: Texture.EMPTY.source },
    });
    const mesh = new Mesh({ geometry: this.#quad, shader });
    mesh.state.blend = false;
    return mesh;
  }

  #textureFor(picture: Picture): TextureSource {
    const known = this.#textures.get(picture);
    const isStale = known?.revision !== this.#revision && picture instanceof HTMLCanvasElement;
    if (known !== undefined && !isStale) return known.source;
    const resource = this.#uploadable(picture);
    const source =
      known?.source ?? new TextureSource({ resource, alphaMode: 'no-premultiply-alpha', autoGarbageCollect: true });
    Object.assign(source, { resource, uploadMethodId: 'image' }).update();
    this.#textures.set(picture, { source, revision: this.#revision });
    return source;
  }

  /** WebGL takes an SVG without a size, and anything past its limit, as black. */
  #uploadable(picture: Picture): Picture {
    const { gl } = this.#renderer;
    const limit: number = gl.getParameter(gl.MAX_TEXTURE_SIZE);
    const { width, height } = picture;
    const fits = Math.max(width, height) <= limit && !(picture instanceof HTMLImageElement && mayBeSvg(picture));
    return fits ? picture : copyOf(picture, Math.min(width || 1, limit), Math.min(height || 1, limit)).canvas;
  }
}
