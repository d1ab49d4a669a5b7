import { Path, Sprite } from 'flowstage';
import { Observable } from 'rxjs';
import { box, clip } from './stage.ts';

function animation$(object, ms) {
  const sprite = { ...box(), animations: { timed: clip(2, 2000 / Math.max(ms, 1)) } };
  object.removeAllSprites();
  object.addSprite(new Sprite(sprite));
  return object.playAnimation$('timed');
}

/** A chart's `wait`, seen as the `$` actions are. */
function chartWait$(object, ms) {
  return new Observable((subscriber) => {
    subscriber.add(object.event$('onFlowChartEnd').subscribe(() => subscriber.complete()));
    subscriber.add(object.event$('onRemoveFromScene').subscribe(() => subscriber.error({ reason: 'removed' })));
    const chart = { flow: 1, nodes: { rest: { do: 'wait', with: { ms } } } };
    object.setFlowChart(chart);
    return () => object.getFlowStatus().running && object.getFlowChart() === chart && object.setFlowChart(null);
  });
}

function path$(object, ms) {
  return object.followPath$(
    new Path([{ position: { x: 0, y: 0 }, duration: ms / 1000 }, { position: { x: 9, y: 3 } }]),
  );
}

/** Each kind of thing that takes time, as a function from an object and a length to an Observable. */
export const KINDS = Object.entries({
  move: (object, ms) => object.moveTo$(object.getPosition().x + ms * 0.06, 0, 60),
  turn: (object, ms) => object.rotateTo$(object.getRotation() + ms / 1e6, 0.001),
  path: path$,
  tween: (object, ms) => object.tween$({ position: { x: 7, y: 7 } }, ms, 'cubic'),
  fade: (object, ms) => object.fadeOut$(ms / 1000),
  animation: animation$,
  timer: (object, ms) => object.wait$(ms),
  'chart wait': chartWait$,
});
