import { inspectWorld, type Point, type SceneObject, type World } from '../../../runtime/index.ts';
import { element, whenChanged } from '../widgets/dom.ts';
import { visibleSpritesOf } from './picking.ts';

const COLORS = { bounds: '#4fd69caa', paths: '#ffd24a', targets: '#ff9de2', selected: '#74abff' };

/** Draws paths, bounds and the selection on a canvas of its own, so that the scene is not touched. */
export class Overlay {
  readonly shown = { paths: false, bounds: false };
  readonly #canvas = element('canvas', 'overlay', { 'aria-hidden': 'true' });
  readonly #pen = this.#canvas.getContext('2d') as CanvasRenderingContext2D;
  #ifChanged = whenChanged();

  /** The next `draw` paints, even at the same step. */
  invalidate(): void {
    this.#ifChanged = whenChanged();
  }

  draw(world: World<object>, game: HTMLCanvasElement, selected: SceneObject | undefined): void {
    if (game.nextSibling !== this.#canvas) game.after(this.#canvas);
    const { offsetLeft: left, offsetTop: top, offsetWidth: width, offsetHeight: height } = game;
    this.#ifChanged(`${world.stepCount} ${left} ${top} ${width} ${height}`, () => {
      const canvas = this.#canvas;
      Object.assign(canvas.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
      const [across, down] = [width, height].map((length) => Math.round(length * devicePixelRatio) || 1);
      if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
      const scale = Math.min(across / world.size.x, down / world.size.y);
      this.#pen.reset();
      this.#pen.setTransform(scale, 0, 0, scale, across / 2, down / 2);
      this.#paint(world, selected, devicePixelRatio / scale);
    });
  }

  remove(): void {
    this.#canvas.remove();
  }

  #paint(world: World<object>, selected: SceneObject | undefined, pixel: number): void {
    const pen = this.#pen;
    const stroke = (color: string, width: number, trace: () => void): void => {
      pen.beginPath();
      trace();
      pen.strokeStyle = color;
      pen.lineWidth = width * pixel;
      pen.stroke();
    };
    const outline = (object: SceneObject): void => {
      const corners = visibleSpritesOf(object).flatMap((sprite) => {
        const { minX, minY, maxX, maxY } = sprite.boundingBox;
        const toScreen = (x: number, y: number): Point => world.worldToScreen({ x, y }, sprite.getLayerId());
        return [toScreen(minX, minY), toScreen(maxX, maxY)];
      });
      if (corners.length === 0) return;
      const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
      const [left, top] = [Math.min(...xs), Math.min(...ys)];
      pen.rect(left, top, Math.max(...xs) - left, Math.max(...ys) - top);
    };
    const route = (points: Point[], follower?: SceneObject): void => {
      const layer = follower && visibleSpritesOf(follower)[0]?.getLayerId();
      for (const [index, { x, y }] of points.map((point) => world.worldToScreen(point, layer)).entries()) {
        if (index > 0) pen.lineTo(x, y);
        pen.rect(x - 2 * pixel, y - 2 * pixel, 4 * pixel, 4 * pixel);
        pen.moveTo(x, y);
      }
    };
    if (this.shown.bounds)
      stroke(COLORS.bounds, 1, () =>
        world
          .objects()
          .filter((object) => object.isOnScreen())
          .forEach(outline),
      );
    if (this.shown.paths) {
      const paths = new Map(
        inspectWorld(world)
          .paths()
          .map((path) => [path, undefined as SceneObject | undefined]),
      );
      stroke(COLORS.targets, 1.5, () => {
        for (const object of world.objects()) {
          const [path, target] = [object.getPath(), object.getTargetPosition()];
          if (path) paths.set(path, object);
          else if (target) route([object.getPosition(), target], object);
        }
      });
      stroke(COLORS.paths, 1.5, () => {
        for (const [path, follower] of paths)
          route(
            path.getNodes().flatMap((node) => node.position ?? []),
            follower,
          );
      });
    }
    if (selected) stroke(COLORS.selected, 2, () => outline(selected));
  }
}
