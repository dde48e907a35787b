import { axisOf, isCoaxial } from '../../body/coaxial.ts';
import { radiiOf, spanOnAxis } from '../../body/shadow.ts';
import { areParallel, AT_ORIGIN, AXES, type Line3 } from '../../body/space.ts';
import { directionOf, type Volume } from '../../body/volume.ts';
import { memoize, memoizePair } from '../../geometry/memoize.ts';
import { POINT_TOLERANCE } from '../../geometry/tolerance.ts';
import { unlessRefused } from '../../message/fault.ts';
import type { CompiledTemplate, Instance } from '../../template/compiled.ts';
import { instantiate } from '../../template/instantiate.ts';
import type { VolumeDeclaration } from '../../template/schema.ts';
import { localVolumesOf, sweepAlways, type Sweep } from '../sweeps.ts';

// Values that bring a bore out through the side of a shaft are a fault, and the same for a groove are not. What a cut is
// meant to do is read from its template at its defaults, on the host that it gives as a sample.

/** Where a cut is meant to meet the air on a turned part. */
export interface Opening {
  /** In the outer surface, in the wall of a bore, or only in end faces. */
  readonly side: 'outside' | 'inside' | 'ends';
  /** It runs on past the face that it is joined to, and past the far one. */
  readonly overruns: readonly [near: boolean, far: boolean];
}

const X_AXIS: Line3 = { origin: AT_ORIGIN.origin, direction: AXES.x };

export const sampleOf = memoize((template: CompiledTemplate): Instance => instantiate(template, [], { lenient: true }));

const usualVolumesOf = memoizePair((template: CompiledTemplate, declaration: VolumeDeclaration): readonly Volume[] => {
  const sample = sampleOf(template);
  return (sample.failed ? undefined : unlessRefused(() => localVolumesOf(sweepAlways(sample, declaration)))) ?? [];
});

/** A declaration's volumes at the defaults, or as they are now if it has none there. */
export function sampleVolumesOf(template: CompiledTemplate, sweep: Sweep): readonly Volume[] {
  const usual = usualVolumesOf(template, sweep.declaration);
  return usual.length > 0 ? usual : localVolumesOf(sweep);
}

function sideOf({ hosts }: CompiledTemplate, volume: Volume): Opening['side'] {
  if (!areParallel(directionOf(volume), AXES.x)) return 'outside';
  const [diameter, bore] = ['diameter', 'bore'].map((name) => hosts.find((host) => host.name === name));
  const [least, most] = radiiOf(volume, X_AXIS);
  if (diameter && diameter.sample > 0 && most >= diameter.sample / 2 - POINT_TOLERANCE && least > 0) return 'outside';
  if (bore?.required && least <= bore.sample / 2 + POINT_TOLERANCE) return 'inside';
  const isHole = least === 0 || (axisOf(volume) !== undefined && !isCoaxial(volume, X_AXIS));
  return diameter || isHole ? 'ends' : 'outside';
}

const openingAmong = memoizePair((volumes: readonly Volume[], template: CompiledTemplate): Opening => {
  if (volumes.length === 0) return { side: 'ends', overruns: [false, false] };
  const length = template.hosts.find(({ name }) => name === 'length')?.sample ?? Number.MAX_VALUE;
  const spans = volumes.map((volume) => spanOnAxis(volume, X_AXIS));
  return {
    side: sideOf(template, volumes[0]!),
    overruns: [
      spans.some(([low]) => low < -POINT_TOLERANCE),
      spans.some(([, high]) => high > length + POINT_TOLERANCE),
    ],
  };
});

export const openingOf = (template: CompiledTemplate, sweep: Sweep): Opening =>
  openingAmong(sampleVolumesOf(template, sweep), template);
