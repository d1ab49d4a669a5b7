type Draw = (context: CanvasRenderingContext2D) => void;

const SIZE = 32;
const HALF = SIZE / 2;

function outline(context: CanvasRenderingContext2D, color: string, width: number): void {
  context.strokeStyle = color;
  context.lineWidth = width;
  context.strokeRect(width, width, SIZE - 2 * width, SIZE - 2 * width);
}

const circle: Draw = (context) => {
  context.arc(HALF, HALF, HALF, 0, 2 * Math.PI);
  context.fill();
};

const DRAWINGS: Readonly<Record<string, Draw>> = {
  procedural_square: (context) => context.fillRect(0, 0, SIZE, SIZE),
  procedural_circle: circle,
  procedural_star: (context) => {
    context.translate(HALF, HALF);
    for (let tip = 0; tip < 4; tip++) {
      context.lineTo(0, -HALF);
      context.lineTo(HALF / 3, -HALF / 3);
      context.rotate(Math.PI / 2);
    }
    context.fill();
  },
  procedural_fadingCircle: (context) => {
    const gradient = context.createRadialGradient(HALF, HALF, 0, HALF, HALF, HALF);
    gradient.addColorStop(0, '#ffff');
    gradient.addColorStop(1, '#fff0');
    context.fillStyle = gradient;
    circle(context);
  },
  procedural_square_border: (context) => {
    outline(context, 'white', 3);
    outline(context, 'red', 2);
  },
};

export function createContext(): CanvasRenderingContext2D {
  // Kept in main memory: these canvases are drawn once and then uploaded.
  const context = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (context === null) throw new Error('this browser gave no 2D canvas to draw text and shapes on');
  return context;
}

export function drawProceduralImage(name: string): HTMLCanvasElement {
  const context = createContext();
  context.canvas.width = SIZE;
  context.canvas.height = SIZE;
  context.fillStyle = 'white';
  DRAWINGS[name](context);
  return context.canvas;
}
