import { intersection, subtract, unionOf } from '../geometry/region/boolean.ts';
import { areaInRings } from '../geometry/region/fan.ts';
import { areaOf, type Region } from '../geometry/region/region.ts';
import { cutsSpan, type Slicer } from './slice.ts';
import { netRegion } from './volume.ts';

/** Every circle is tried against every curve, so past this many a boolean is quicker. */
const FEW_LOOPS = 8;

export function variesAt({ varying }: Slicer, height: number): boolean {
  return varying.some((span) => cutsSpan(span, height));
}

function sharedArea(a: Region, b: Region): number {
  // Mostly one of the two is round: a shaft with a keyway, or a gear with a chamfer.
  const few = Math.min(a.loops.length, b.loops.length) <= FEW_LOOPS;
  return (few ? (areaInRings(a, b) ?? areaInRings(b, a)) : undefined) ?? areaOf(intersection(a, b));
}

/** The area that `cuts` take from the stock's section as a function of height, between the stations round `middle`. */
export function lostArea(
  stock: readonly Slicer[],
  cuts: readonly Slicer[],
  middle: number,
): (height: number) => number {
  const varying = cuts.filter((slicer) => variesAt(slicer, middle));
  const steady = unionOf(cuts.filter((slicer) => !variesAt(slicer, middle)).map((slicer) => slicer.at(middle)));
  const cutsAt = (height: number): Region[] => varying.map((slicer) => slicer.at(height));
  const stockAt = (height: number): Region => netRegion(stock, (slicer) => slicer.at(height));
  if (stock.some((slicer) => variesAt(slicer, middle)))
    return (height) => sharedArea(unionOf([steady, ...cutsAt(height)]), stockAt(height));
  const whole = stockAt(middle);
  const left = subtract(whole, [steady]);
  const lost = areaOf(whole) - areaOf(left);
  return (height) => lost + sharedArea(unionOf(cutsAt(height)), left);
}
