import type { Vec } from '../vector.ts';
import { boundaryOf } from './boundary.ts';
import { boundsOf, boxAbout, searchOver } from './bounds.ts';
import { meetingsOf } from './crossing.ts';
import { pointAlong, type Edge } from './curve.ts';
import { NO_REGION, reversedLoop, type Loop, type Region } from './loop.ts';
import { backLink, strandsOf, type NetworkLink } from './network.ts';
import { traceLoops } from './trace.ts';

/** Whether a place is material, given the positions of the regions that cover it. */
type Rule = (covering: readonly number[]) => boolean;

/** The regions whose boundary runs through a point, and whether each lies on the left of it. */
type Owners = ReadonlyMap<number, boolean>;

/**
 * Cuts all boundaries where they meet, and keeps each stretch that has material on just one side. Which side a
 * region is on is known from its direction wherever its boundary runs, so no point is ever tested on a boundary.
 * Inside a region that `decides`, the others make no difference.
 */
function combine(regions: readonly Region[], rule: Rule, decides: (region: number) => boolean): Region {
  const search = searchOver(regions.map(({ loops }) => boundsOf(loops.flat())));
  /** 1 with material on the left only, -1 on the right only. */
  const sideAt = (point: Vec, owners: Owners): number => {
    const left: number[] = [];
    for (const i of search(boxAbout(point))) {
      if (owners.has(i) || !boundaryOf(regions[i]!).encloses(point)) continue;
      if (decides(i)) return 0;
      left.push(i);
    }
    const right = [...left];
    for (const [i, onLeft] of owners) (onLeft ? left : right).push(i);
    return Number(rule(left)) - Number(rule(right));
  };

  const all = regions.flatMap(({ loops }, owner) => loops.map((loop) => ({ loop, owner })));
  const meetings = meetingsOf(
    all.flatMap(({ loop }) => loop),
    all.flatMap(({ loop }, i) => loop.map(() => i)),
  );
  const whole: Loop[] = [];
  const met = { curves: [] as Edge[], points: [] as Vec[][], owners: [] as number[] };
  let next = 0;
  for (const { loop, owner } of all) {
    const points = meetings.slice(next, (next += loop.length));
    if (points.some(({ length }) => length > 0)) {
      loop.forEach((curve, i) => {
        met.curves.push(curve);
        met.points.push(points[i]!);
        met.owners.push(owner);
      });
      continue;
    }
    const side = sideAt(pointAlong(loop[0]!, 0.5), new Map([[owner, true]]));
    if (side !== 0) whole.push(side > 0 ? loop : reversedLoop(loop));
  }

  const links: NetworkLink[] = [];
  for (const strand of strandsOf(met.curves, met.points)) {
    const side = sideAt(
      strand.middle,
      new Map(strand.along.map(({ index, forward }) => [met.owners[index]!, forward])),
    );
    if (side !== 0) links.push(side > 0 ? strand : backLink(strand));
  }
  return { loops: [...traceLoops(links), ...whole] };
}

const isSomething = ({ loops }: Region): boolean => loops.length > 0;

/** Where edges coincide, the result takes its source from the earliest region. */
export function unionOf(regions: readonly Region[]): Region {
  const some = regions.filter(isSomething);
  return some.length <= 1
    ? (some[0] ?? NO_REGION)
    : combine(
        some,
        (covering) => covering.length > 0,
        () => true,
      );
}

export function subtract(region: Region, cuts: readonly Region[]): Region {
  const some = cuts.filter(isSomething);
  if (some.length === 0 || !isSomething(region)) return region;
  return combine(
    [region, ...some],
    (covering) => covering.length === 1 && covering[0] === 0,
    (i) => i > 0,
  );
}

export function intersection(a: Region, b: Region): Region {
  return isSomething(a) && isSomething(b)
    ? combine(
        [a, b],
        (covering) => covering.length === 2,
        () => false,
      )
    : NO_REGION;
}
