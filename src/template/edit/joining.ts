import { boundsOf } from '../../geometry/region/bounds.ts';
import { contains, regionOf } from '../../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../../geometry/tolerance.ts';
import { polar, type Vec } from '../../geometry/vector.ts';
import { unlessRefused } from '../../message/fault.ts';
import { framesOf } from '../evaluate.ts';
import { freshName } from '../fresh-name.ts';
import type { Template } from '../schema.ts';
import type { Construction } from './construction.ts';
import { impliedPoints, isCurveLeaf, leavesIn } from './leaves.ts';
import { isNested, takenNames } from './names.ts';
import { insertStep } from './steps.ts';

// What a template needs in order to join a part.

/** In mm: how far from an edge the material is felt for. */
const PROBE = 1e-3;

export const isTurned = ({ material = [] }: Template): boolean => material[0]?.revolve === 'x';

function isInMaterial(construction: Construction, { x, y }: Vec): boolean {
  const { material = [] } = construction.template;
  const holding = material.filter(({ add, cut, revolve, when }) => {
    const region = construction.holds(when) && unlessRefused(() => regionOf(construction.curvesOf(add ?? cut)));
    const sides = revolve === 'x' ? [y + PROBE / 2, -y - PROBE / 2] : [y];
    return region && sides.some((each) => contains(region, { x, y: each }));
  });
  return holding.length > 0 && holding.every(({ cut }) => cut === undefined);
}

/** The first of `angles` that leaves the material at a point of its edge. */
export function outwardAngle(construction: Construction, at: Vec, angles: readonly number[]): number | undefined {
  return angles.find(
    (angle) =>
      isInMaterial(construction, polar(at, -PROBE, angle)) && !isInMaterial(construction, polar(at, PROBE, angle)),
  );
}

/** With the frames `left` and `right` on the axis, at the ends of turned material. Undefined if it has none, or has them. */
export function withEndFrames(construction: Construction): Template | undefined {
  const { template } = construction;
  const added = (template.material ?? []).filter(({ add, revolve }) => add !== undefined && revolve === 'x');
  const { minX, maxX } = boundsOf(added.flatMap(({ add }) => construction.curvesOf(add)));
  const corners = leavesIn(construction)
    .filter(isCurveLeaf)
    .flatMap(impliedPoints)
    .filter(({ name }) => /\.(start|end)$/.test(name));
  const taken = takenNames(template);
  const steps = (
    [
      ['left', minX, 180],
      ['right', maxX, 0],
    ] as const
  ).flatMap(([name, x, angle]) => {
    const corner = corners.find(({ element }) => Math.abs(element.x - x) <= POINT_TOLERANCE);
    return corner && !taken.has(name) ? `${name} = frame(point(${corner.name}.x, 0), ${angle})` : [];
  });
  return steps.length > 0 ? steps.reduce((edited, step) => insertStep(edited, step), template) : undefined;
}

/** Sitting on a host, as a groove does on a step or a hole on a plate. It gets a frame at the origin unless it has one. */
export function withHost({ template, instance }: Construction): Template {
  const frames = framesOf(instance);
  const onStep = isTurned(template) || frames.has('left');
  const to = onStep ? 'left' : 'center';
  const frame = frames.has(to) ? to : ([...frames.keys()][0] ?? freshName(takenNames(template), to));
  const framed = frames.has(frame)
    ? template
    : insertStep(template, `${frame} = frame(point(0, 0), ${onStep ? 180 : 0})`);
  return { ...framed, attach: { frame, to, mode: 'coincident', ...(!onStep && { dx: 0, dy: 0 }) } };
}

/** As a feature, sitting on a host. What it cuts and adds is all that is checked, so it declares no curves. */
export function asFeature(construction: Construction): Template {
  const { template } = construction;
  return { ...(template.attach ? template : withHost(construction)), ...(!onlyCuts(template) && { feature: {} }) };
}

/** Such a template is a feature without saying so. */
export function onlyCuts({ material = [], steps = [] }: Template): boolean {
  return material.length > 0 && material.every(({ cut }) => cut !== undefined) && !steps.some(isNested);
}

/** It only cuts, and nothing would put it on what it is to cut. */
export const isLooseCut = (template: Template): boolean => onlyCuts(template) && !template.feature && !template.attach;
