import type { Box } from '../../kernel/math/geometry.ts';
import { chain, determinant, intersection, invert, mapBox } from '../pixels/affine.ts';
import { alphaOf, cellsOf, SLACK, type Stencil } from '../pixels/stencil.ts';

/** Whether the test holds for any pixel in the area that is not transparent. It gets the part of the pixel that shows. */
function someSolid(stencil: Stencil, area: Box, test: (pixel: Box) => boolean): boolean {
  const { minX, minY, maxX, maxY } = cellsOf(intersection(area, stencil.window));
  for (let row = minY; row < maxY; row++) {
    for (let column = minX; column < maxX; column++) {
      if (alphaOf(stencil, column, row) === 0) continue;
      if (test(intersection({ minX: column, minY: row, maxX: column + 1, maxY: row + 1 }, stencil.window))) return true;
    }
  }
  return false;
}

function shareArea(a: Box, b: Box): boolean {
  const { minX, minY, maxX, maxY } = intersection(a, b);
  return maxX - minX > SLACK && maxY - minY > SLACK;
}

/**
 * Whether a pixel of each, neither transparent, cover some of the same area. Pixels are rectangles, not sample points,
 * so thin lines that cross are never missed. Two of them meet if neither's own axes show a gap.
 */
export function stencilsMeet(a: Stencil, b: Stencil): boolean {
  // The larger pixels go in the outer loop, where each transparent one rules out many.
  const [coarse, fine] = Math.abs(determinant(a.toWorld)) >= Math.abs(determinant(b.toWorld)) ? [a, b] : [b, a];
  const toFine = chain(coarse.toWorld, invert(fine.toWorld));
  const toCoarse = invert(toFine);
  return someSolid(coarse, mapBox(toCoarse, fine.window), (pixel) => {
    const seen = mapBox(toFine, pixel);
    return someSolid(fine, seen, (other) => shareArea(seen, other) && shareArea(pixel, mapBox(toCoarse, other)));
  });
}
