import { bodyOf } from '../body/body.ts';
import { planViewOf } from '../body/plan.ts';
import type { Vec3 } from '../body/space.ts';
import { placeVolume } from '../body/volume.ts';
import { inverse } from '../geometry/pose.ts';
import { withoutSources, type Region } from '../geometry/region/region.ts';
import { volumesOf } from '../part/material.ts';
import type { Model } from '../part/model.ts';

/** Takes the x axis to z, so that the plan is the end view. */
const upended = ({ x, y, z }: Vec3): Vec3 => ({ x: -z, y, z: x });

/** What a laser would cut, at true size: the outline, less all that goes right through. A turned part is cut along its axis. */
export function contoursOf(model: Model): Region {
  const all = volumesOf(model);
  const body = bodyOf(all);
  // Real teeth and balls hide that a part is turned.
  const { form, axis } = bodyOf(all, 'drawing');
  if (form !== 'turned') return withoutSources(planViewOf(body));
  const volumes = body.volumes.map((each) => {
    const volume = placeVolume(inverse(axis!), each);
    const { origin, u, v, w } = volume.placement;
    return { ...volume, placement: { origin: upended(origin), u: upended(u), v: upended(v), w: upended(w) } };
  });
  return withoutSources(planViewOf({ ...body, volumes }));
}
