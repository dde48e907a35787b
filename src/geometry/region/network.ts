import { positiveAngle } from '../angle.ts';
import { POINT_TOLERANCE } from '../tolerance.ts';
import type { Vec } from '../vector.ts';
import {
  backwards,
  coincide,
  endOf,
  hasLength,
  headingAlong,
  lengthOf,
  nearestRatio,
  pointAlong,
  segmentOf,
  sourced,
  startOf,
  stretchOf,
  type Edge,
} from './curve.ts';

/** A curve between two vertices. Vertices are compared by identity. */
export interface NetworkLink {
  readonly curve: Edge;
  readonly from: Vec;
  readonly to: Vec;
}

/** A link that no curve crosses, and the positions of the curves that run along it. */
export interface Strand extends NetworkLink {
  readonly middle: Vec;
  readonly along: { readonly index: number; readonly forward: boolean }[];
}

export function backLink({ curve, from, to }: NetworkLink): NetworkLink {
  return { curve: backwards(curve), from: to, to: from };
}

export function addTo<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Vertices are hashed by their place along a slanting line, so that rows and columns of points spread out. */
const SLANT = 0.6180339887;
const CELL = 1e4 * POINT_TOLERANCE;

/** Gives a function that returns one and the same vertex for points that coincide. */
export function welder(): (point: Vec) => Vec {
  const cells = new Map<number, Vec[]>();
  return (point) => {
    const place = point.x + SLANT * point.y;
    const low = Math.round((place - 2 * POINT_TOLERANCE) / CELL);
    const high = Math.round((place + 2 * POINT_TOLERANCE) / CELL);
    const known = cells.get(Math.round(place / CELL))?.find((vertex) => coincide(vertex, point));
    if (known) return known;
    const vertex = { x: point.x, y: point.y };
    addTo(cells, low, vertex);
    if (high !== low) addTo(cells, high, vertex);
    return vertex;
  };
}

/** A curve cut at points on it. */
export function networkLinksOf(curve: Edge, points: readonly Vec[], weld: (point: Vec) => Vec): NetworkLink[] {
  const [first, last] = [weld(startOf(curve)), weld(endOf(curve))];
  const stops: { vertex: Vec; ratio: number }[] = [];
  for (const point of points) {
    const vertex = weld(point);
    if (vertex !== first && vertex !== last) stops.push({ vertex, ratio: nearestRatio(curve, vertex) });
  }
  stops.sort((a, b) => a.ratio - b.ratio);
  stops.push({ vertex: last, ratio: 1 });
  const links: NetworkLink[] = [];
  let from = { vertex: first, ratio: 0 };
  for (const to of stops) {
    const fullTurn = stops.length === 1 && lengthOf(curve) > 4 * POINT_TOLERANCE;
    if (to.vertex === from.vertex && !fullTurn) continue;
    const stretch = stretchOf(curve, from.ratio, to.ratio, from.vertex, to.vertex);
    // Welding can pull apart the ends of an arc that has no sweep.
    const sound = hasLength(stretch) ? stretch : sourced(segmentOf(from.vertex, to.vertex), curve.source);
    links.push({ curve: sound, from: from.vertex, to: to.vertex });
    from = to;
  }
  return links;
}

/** Cuts the curves where they meet, and keeps one of each set of stretches that coincide: the earliest. */
export function strandsOf(curves: readonly Edge[], meetings: readonly (readonly Vec[])[]): Strand[] {
  const weld = welder();
  for (const curve of curves) weld(startOf(curve));
  const strands: Strand[] = [];
  const atVertex = new Map<Vec, Strand[]>();
  curves.forEach((whole, index) => {
    for (const { curve, from, to } of networkLinksOf(whole, meetings[index]!, weld)) {
      const middle = pointAlong(curve, 0.5);
      const twin = atVertex
        .get(from)
        ?.find((other) => (other.from === from ? other.to : other.from) === to && coincide(other.middle, middle));
      if (twin) {
        const turn = from === to ? positiveAngle(headingAlong(curve, 0.5) - headingAlong(twin.curve, 0.5) + 90) : 0;
        twin.along.push({ index, forward: twin.from === from && turn < 180 });
        continue;
      }
      const strand = { curve, from, to, middle, along: [{ index, forward: true }] };
      strands.push(strand);
      addTo(atVertex, from, strand);
      addTo(atVertex, to, strand);
    }
  });
  return strands;
}
