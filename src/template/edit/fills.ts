import type { Curve } from '../../geometry/element.ts';
import { compose, IDENTITY, type Pose } from '../../geometry/pose.ts';
import { gapsIn, mirrorRegion, placeRegion, regionOf, type Region } from '../../geometry/region/region.ts';
import type { Vec } from '../../geometry/vector.ts';
import { unlessRefused } from '../../message/fault.ts';
import type { Instance } from '../compiled.ts';
import { curvesIn, holdsIn } from '../evaluate.ts';
import type { VolumeDeclaration } from '../schema.ts';
import type { Construction } from './construction.ts';

/** A volume's outline, as the canvas fills it. */
export interface MaterialFill {
  readonly cut: boolean;
  readonly region: Region;
  /** Of a turned profile: its image beyond the axis. */
  readonly farHalf: Region | undefined;
  readonly gaps: readonly Vec[];
}

function fillOf({ cut, revolve }: VolumeDeclaration, curves: readonly Curve[], pose: Pose): MaterialFill {
  const region = regionOf(curves);
  return {
    cut: cut !== undefined,
    region: placeRegion(pose, region),
    farHalf: revolve === 'x' ? placeRegion(pose, mirrorRegion(IDENTITY, region)) : undefined,
    gaps: [],
  };
}

/** Only outlines that lie in the plane of the canvas, where they were constructed. */
function nestedFills({ nested }: Instance, outer: Pose): MaterialFill[] {
  return nested.flatMap(({ instance, pose: inner }) => {
    const pose = compose(outer, inner as Pose);
    const own = (instance.template.source.material ?? [])
      .filter(({ revolve, extrude, at }) => (revolve === 'x' || extrude === 'z') && at === undefined)
      .flatMap((volume) => {
        const fill = (): MaterialFill | undefined =>
          holdsIn(instance, volume.when)
            ? fillOf(volume, curvesIn(instance, (volume.add ?? volume.cut)!), pose)
            : undefined;
        return unlessRefused(fill) ?? [];
      });
    return [...own, ...nestedFills(instance, pose)];
  });
}

/** The material of a template and of those that it nests, with the cuts last. */
export function fillsOf(construction: Construction): MaterialFill[] {
  const own = (construction.template.material ?? [])
    .filter(({ when }) => construction.holds(when))
    .flatMap((volume) => {
      const curves = construction.curvesOf(volume.add ?? volume.cut);
      // Past the limit of crossings it goes unfilled.
      return unlessRefused(() => ({ ...fillOf(volume, curves, IDENTITY), gaps: gapsIn(curves) })) ?? [];
    });
  return [...nestedFills(construction.instance, IDENTITY), ...own].sort((a, b) => Number(a.cut) - Number(b.cut));
}
