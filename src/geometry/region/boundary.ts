import type { Arc, Circle } from '../element.ts';
import { memoize } from '../memoize.ts';
import { CANCELLATION, POINT_TOLERANCE } from '../tolerance.ts';
import type { Vec } from '../vector.ts';
import { boxBetween, boxOf, joinBoxes, NO_BOX, searchOver, type Box, type BoxSearch } from './bounds.ts';
import { pointOnCircle, quadrantsPassed, startOf, type Edge } from './curve.ts';
import type { Loop, Region } from './loop.ts';

/** A stretch of the boundary along which neither x nor y turns back. */
interface Slope {
  readonly start: Vec;
  readonly end: Vec;
  readonly curve: Edge;
}

function slopesOf(loop: Loop): Slope[] {
  const slopes: Slope[] = [];
  loop.forEach((curve, i) => {
    let start = startOf(curve);
    if (curve.type !== 'segment') {
      for (const angle of quadrantsPassed(curve)) {
        const end = pointOnCircle(curve, angle);
        slopes.push({ start, end, curve });
        start = end;
      }
    }
    // Ending exactly where the next curve starts leaves no crack for a ray to pass through.
    slopes.push({ start, end: startOf(loop[(i + 1) % loop.length]!), curve });
  });
  return slopes;
}

/** A slope's other coordinate where its coordinate `along` is `at`. */
function heightOf({ start, end, curve }: Slope, along: 'x' | 'y', at: number): number {
  const up = along === 'x' ? 'y' : 'x';
  const ratio = (at - start[along]) / (end[along] - start[along]);
  // Where an arc ends square to the line, the square root below would blow rounding up.
  if (ratio <= CANCELLATION || ratio >= 1 - CANCELLATION) return ratio < 0.5 ? start[up] : end[up];
  if (curve.type === 'segment') return start[up] + ratio * (end[up] - start[up]);
  const { center, radius }: Circle | Arc = curve;
  const rise = Math.sqrt(Math.max(0, radius ** 2 - (at - center[along]) ** 2));
  return start[up] + end[up] > 2 * center[up] ? center[up] + rise : center[up] - rise;
}

/** A region's curves, indexed for searching. */
export class Boundary {
  readonly curves: readonly Edge[];
  readonly box: Box;
  private readonly loops: readonly Loop[];
  private readonly boxes: readonly Box[];
  private curveSearch: BoxSearch | undefined;
  private slopes: readonly Slope[] = [];
  private slopeSearch: BoxSearch | undefined;

  constructor({ loops }: Region) {
    this.loops = loops;
    this.curves = loops.length === 1 ? loops[0]! : loops.flat();
    this.boxes = this.curves.map(boxOf);
    this.box = this.boxes.reduce(joinBoxes, NO_BOX);
  }

  curvesNear(box: Box): Edge[] {
    this.curveSearch ??= searchOver(this.boxes);
    return this.curveSearch(box).map((i) => this.curves[i]!);
  }

  /** Even-odd. A point on the boundary may fall either way. */
  encloses(point: Vec): boolean {
    const { minX, minY, maxX, maxY } = this.box;
    if (point.x < minX || point.x > maxX || point.y < minY || point.y > maxY) return false;
    // The ray goes the short way across, where it has least to cross.
    const [along, up] = maxX - minX > maxY - minY ? (['x', 'y'] as const) : (['y', 'x'] as const);
    const ray = boxBetween(point, along === 'x' ? { x: point.x, y: maxY } : { x: maxX, y: point.y });
    let inside = false;
    for (const slope of this.slopesAcross(ray, along, point[along])) {
      if (heightOf(slope, along, point[along]) > point[up]) inside = !inside;
    }
    return inside;
  }

  /** The stretches of y that are material at x, ascending. At a step, those on the side of `near`. */
  spansAt(x: number, near = x + POINT_TOLERANCE / 2): [number, number][] {
    const line = { ...this.box, minX: near, maxX: near };
    const heights = this.slopesAcross(line, 'x', near).map((slope) => heightOf(slope, 'x', x));
    heights.sort((a, b) => a - b);
    const spans: [number, number][] = [];
    for (let i = 0; i + 1 < heights.length; i += 2) {
      const [low, high, last] = [heights[i]!, heights[i + 1]!, spans.at(-1)];
      if (last && low - last[1] <= POINT_TOLERANCE) last[1] = high;
      else if (high - low > POINT_TOLERANCE) spans.push([low, high]);
    }
    return spans;
  }

  private slopesAcross(box: Box, along: 'x' | 'y', at: number): Slope[] {
    if (!this.slopeSearch) {
      this.slopes = this.loops.flatMap(slopesOf);
      this.slopeSearch = searchOver(this.slopes.map(({ start, end }) => boxBetween(start, end)));
    }
    const near = this.slopeSearch(box).map((i) => this.slopes[i]!);
    return near.filter(({ start, end }) => start[along] <= at !== end[along] <= at);
  }
}

export const boundaryOf = memoize((region: Region): Boundary => new Boundary(region));
