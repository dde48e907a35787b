import { positiveAngle } from '../angle.ts';
import { POINT_TOLERANCE } from '../tolerance.ts';
import type { Vec } from '../vector.ts';
import { apart, headingAlong, lengthOf, segmentOf, sourced, type Edge } from './curve.ts';
import { joinedRun, loopArea, type Loop } from './loop.ts';
import { addTo, type NetworkLink } from './network.ts';

/** Directions at a vertex are compared this far from it, in mm, where tangent curves have parted. */
const PARTING = 1e-3;
/** A turn within this many degrees of going straight back is a retracing. */
const RETRACING = 1e-11;

/** The way on that turns furthest left, and so keeps to the same face. */
function leftmost(arriving: NetworkLink, ways: readonly NetworkLink[]): NetworkLink {
  if (ways.length === 1) return ways[0]!;
  const reach = Math.min(PARTING, ...[arriving, ...ways].map(({ curve }) => lengthOf(curve) / 2));
  const back = headingAlong(arriving.curve, 1 - reach / lengthOf(arriving.curve)) + 180;
  const turns = ways.map(({ curve }) => positiveAngle(back - headingAlong(curve, reach / lengthOf(curve)) - RETRACING));
  return ways[turns.indexOf(Math.min(...turns))]!;
}

/** Cuts a walk at every vertex that it returns to. Whatever never closes is left out. */
export function cyclesOf(walk: readonly NetworkLink[]): Edge[][] {
  const cycles: Edge[][] = [];
  const path: NetworkLink[] = [];
  const left = new Map<Vec, number>();
  for (const link of walk) {
    left.set(link.from, path.length);
    path.push(link);
    const since = left.get(link.to);
    if (since === undefined) continue;
    const cycle = path.splice(since);
    for (const { from } of cycle) left.delete(from);
    cycles.push(cycle.map(({ curve }) => curve));
  }
  return cycles;
}

/** Features near the size of the tolerance can be judged one way here and the other way there. This mends the crack. */
function bridges(links: readonly NetworkLink[]): NetworkLink[] {
  const surplus = new Map<Vec, number>();
  for (const { from, to } of links) {
    surplus.set(to, (surplus.get(to) ?? 0) + 1);
    surplus.set(from, (surplus.get(from) ?? 0) - 1);
  }
  const ends: Vec[] = [];
  const starts: Vec[] = [];
  for (const [vertex, count] of surplus)
    for (let i = Math.abs(count); i > 0; i--) (count > 0 ? ends : starts).push(vertex);
  return ends.map((from) => {
    const to = starts.reduce((best, start) => (apart(from, start) < apart(from, best) ? start : best));
    starts.splice(starts.indexOf(to), 1);
    return { curve: sourced(segmentOf(from, to), links.find((link) => link.to === from)!.curve.source), from, to };
  });
}

function hasArea(loop: Loop): boolean {
  const perimeter = loop.reduce((total, curve) => total + lengthOf(curve), 0);
  return Math.abs(loopArea(loop)) > (perimeter * POINT_TOLERANCE) / 8;
}

/** The loops made of links that have their face on the left. */
export function traceLoops(given: readonly NetworkLink[]): Loop[] {
  const links = [...given, ...bridges(given)];
  const leaving = new Map<Vec, NetworkLink[]>();
  for (const link of links) addTo(leaving, link.from, link);
  const loops: Loop[] = [];
  for (const first of links) {
    if (!leaving.get(first.from)!.includes(first)) continue;
    const walk = [first];
    // The first link stays on offer, because choosing it again is what ends the walk.
    for (;;) {
      const ways = leaving.get(walk.at(-1)!.to)!;
      const next = leftmost(walk.at(-1)!, ways);
      ways.splice(ways.indexOf(next), 1);
      if (next === first) break;
      walk.push(next);
    }
    for (const cycle of cyclesOf(walk)) if (hasArea(cycle)) loops.push(joinedRun(cycle));
  }
  return loops;
}
