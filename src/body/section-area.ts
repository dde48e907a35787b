import { subtract, unionOf } from '../geometry/region/boolean.ts';
import { areaInRings } from '../geometry/region/fan.ts';
import { areaOf } from '../geometry/region/region.ts';
import { cutsSpan, type Slicer } from './slice.ts';
import { netRegion } from './volume.ts';

/** Every circle is tried against every curve, so past this many a boolean is quicker. */
const FEW_LOOPS = 8;

export function variesAt({ varying }: Slicer, height: number): boolean {
  return varying.some((span) => cutsSpan(span, height));
}

/** The area of the section as a function of height, between the two stations that lie either side of `middle`. */
export function sectionArea(slicers: readonly Slicer[], middle: number): (height: number) => number {
  const varying = slicers.filter((slicer) => variesAt(slicer, middle));
  if (varying.some(({ cut }) => !cut)) return (height) => areaOf(netRegion(slicers, (slicer) => slicer.at(height)));
  const steady = netRegion(
    slicers.filter((slicer) => !variesAt(slicer, middle)),
    (slicer) => slicer.at(middle),
  );
  const whole = areaOf(steady);
  return (height) => {
    const cuts = unionOf(varying.map((slicer) => slicer.at(height)));
    // Mostly one of the two is round: a shaft with a keyway, or a gear with a chamfer.
    const few = Math.min(cuts.loops.length, steady.loops.length) <= FEW_LOOPS;
    const lost = few ? (areaInRings(cuts, steady) ?? areaInRings(steady, cuts)) : undefined;
    return lost === undefined ? areaOf(subtract(steady, [cuts])) : whole - lost;
  };
}
