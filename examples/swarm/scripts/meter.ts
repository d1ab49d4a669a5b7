const ID = 'frame-meter';
const WIDTH = 240;
const HEIGHT = 64;
const GRAPH_HEIGHT = 36;
const BAR_WIDTH = 2;
/** A frame's share of a second at 60 frames a second. The graph is twice as high. */
const BUDGET_MS = 1000 / 60;
const AVERAGED_FRAMES = 30;

interface Sample {
  /** Since the frame before. */
  gapMs: number;
  /** From the frame's start until the page was free again: step, draw and render. */
  busyMs: number;
}

function paint(context: CanvasRenderingContext2D, samples: readonly Sample[]): void {
  context.clearRect(0, 0, WIDTH, HEIGHT);
  for (const [index, { busyMs }] of samples.entries()) {
    const height = GRAPH_HEIGHT * Math.min(busyMs / (2 * BUDGET_MS), 1);
    context.fillStyle = busyMs > BUDGET_MS ? '#ff9a5c' : '#2fe0c0';
    context.fillRect(index * BAR_WIDTH, HEIGHT - height, BAR_WIDTH, height);
  }
  const recent = samples.slice(-AVERAGED_FRAMES);
  const mean = (key: keyof Sample): number => recent.reduce((sum, sample) => sum + sample[key], 0) / recent.length;
  const reading = `${mean('busyMs').toFixed(1)} ms a frame, ${Math.round(1000 / mean('gapMs'))} fps`;
  context.fillStyle = '#c9d4f2';
  context.fillRect(0, HEIGHT - GRAPH_HEIGHT / 2, WIDTH, 0.5);
  context.font = '13px ui-monospace, Menlo, Consolas, monospace';
  context.fillText(reading, 8, 18);
  context.canvas.ariaLabel = reading;
}

/**
 * Shows the time of each frame over the page. It never touches the world, so wall time cannot reach the simulation.
 * Call it before mounting: frame callbacks keep their order, and this one must come before the stage's.
 */
export function showMeter(): void {
  // Scripts run again when they are edited.
  if (document.getElementById(ID)) return;
  const canvas = Object.assign(document.createElement('canvas'), { id: ID, role: 'img' });
  const context = canvas.getContext('2d');
  if (context === null) return;
  canvas.width = WIDTH * devicePixelRatio;
  canvas.height = HEIGHT * devicePixelRatio;
  // Low enough to clear the inspector's toolbar.
  canvas.style.cssText = `position: fixed; left: 16px; top: 60px; width: ${WIDTH}px; border-radius: 6px;
    background: #0c1226cc; pointer-events: none`;
  context.scale(devicePixelRatio, devicePixelRatio);
  document.body.append(canvas);

  const samples: Sample[] = [];
  let lastMs = performance.now();
  const onFrame = (): void => {
    requestAnimationFrame(onFrame);
    const startMs = performance.now();
    const gapMs = startMs - lastMs;
    lastMs = startMs;
    // A task cannot run until all of this frame's callbacks have.
    setTimeout(() => {
      samples.push({ gapMs, busyMs: performance.now() - startMs });
      if (samples.length > WIDTH / BAR_WIDTH) samples.shift();
      paint(context, samples);
    });
  };
  requestAnimationFrame(onFrame);
}
