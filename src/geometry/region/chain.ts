import type { Vec } from '../vector.ts';
import { asCircle, hasLength, type Edge } from './curve.ts';
import type { Loop } from './loop.ts';
import { addTo, backLink, networkLinksOf, welder, type NetworkLink } from './network.ts';
import { cyclesOf } from './trace.ts';

export interface Chains {
  /** Closed, but turning either way, and perhaps crossing. */
  readonly loops: readonly Loop[];
  /** Loose ends. */
  readonly gaps: readonly Vec[];
}

/** Joins curves end to end, whatever their order and direction. Where there is a choice, it follows their order. */
export function chainCurves(curves: readonly Edge[]): Chains {
  const loops: Loop[] = [];
  const links: NetworkLink[] = [];
  const weld = welder();
  for (const curve of curves.filter(hasLength)) {
    const circle = asCircle(curve);
    if (circle) loops.push([circle]);
    else links.push(...networkLinksOf(curve, [], weld));
  }
  const atVertex = new Map<Vec, number[]>();
  links.forEach(({ from, to }, i) => {
    addTo(atVertex, from, i);
    addTo(atVertex, to, i);
  });
  const gaps = [...atVertex].filter(([, { length }]) => length % 2 === 1).map(([vertex]) => vertex);

  const used = new Set<number>();
  // Walks from loose ends go first, so that they cannot cut a closed run short.
  for (const start of [...gaps, ...links.map(({ from }) => from)]) {
    const walk: NetworkLink[] = [];
    for (let at = start, last = -1; ;) {
      const ways = atVertex.get(at)!.filter((i) => !used.has(i));
      const next = ways.find((i) => i > last) ?? ways[0];
      if (next === undefined) break;
      used.add((last = next));
      walk.push(links[next]!.from === at ? links[next]! : backLink(links[next]!));
      at = walk.at(-1)!.to;
    }
    if (walk.length > 0) for (const cycle of cyclesOf(walk)) loops.push(cycle);
  }
  return { loops, gaps };
}
