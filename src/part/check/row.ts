import { isElement, type Element } from '../../geometry/element.ts';
import { memoize } from '../../geometry/memoize.ts';
import { POINT_TOLERANCE } from '../../geometry/tolerance.ts';
import type { CompiledTemplate } from '../../template/compiled.ts';
import type { PlacedBasis } from '../model.ts';

// Solid steps that stand face to face on one axis are sound. Telling that takes no regions, so it can follow every edit.

type Faces = readonly [left: number, right: number];

const isAt = (a: number, b: number): boolean => Math.abs(a - b) <= POINT_TOLERANCE;

/** Where a template keeps its profile, if one revolved outline is all of its material. */
const profileSlotOf = memoize(({ source, slots, program }: CompiledTemplate): number | undefined => {
  const [only, another] = source.material ?? [];
  if (only?.add === undefined || another || source.feature || program.some(({ nested }) => nested)) return undefined;
  const { add, revolve, at, when, only: purpose } = only;
  return revolve === 'x' && !at && !when && !purpose ? slots.get(add) : undefined;
});

/** The x of its two end faces, if it is a polygon that runs along the axis, up, back above the axis, and down. */
function facesOfProfile(profile: Element): Faces | undefined {
  if (profile.type !== 'list') return undefined;
  const { items } = profile;
  const [base, last] = [items[0], items.at(-1)];
  if (base?.type !== 'segment' || last?.type !== 'segment' || base.start.y !== 0 || base.end.y !== 0) return undefined;
  const [left, right] = [base.start.x, base.end.x];
  let at = base.end;
  for (let i = 1; i < items.length; i++) {
    const side = items[i]!;
    if (side.type !== 'segment' || !isAt(side.start.x, at.x) || !isAt(side.start.y, at.y)) return undefined;
    const { x, y } = side.end;
    if (x > at.x + POINT_TOLERANCE || (side !== last && y <= POINT_TOLERANCE) || (i === 1 && !isAt(x, right)))
      return undefined;
    at = side.end;
  }
  const isClosed = isAt(at.x, left) && at.y === 0 && isAt(last.start.x, left);
  return isClosed && right - left > POINT_TOLERANCE ? [left, right] : undefined;
}

function facesOfStep({ instance, pose }: PlacedBasis): Faces | undefined {
  const profile = pose && instance!.slots[profileSlotOf(instance!.template) ?? -1];
  return isElement<number>(profile) ? facesOfProfile(profile) : undefined;
}

/** False means only that the full check must tell. What is as in `known`, a plain row too, is passed over. */
export function isPlainRow(steps: readonly PlacedBasis[], known: readonly PlacedBasis[] = []): boolean {
  // Those of the step before, if it has changed.
  let before: Faces | undefined;
  for (let i = 0; i < steps.length; i++) {
    const step = steps[i]!;
    const { instance, local, plan } = step;
    const changed = instance !== known[i]?.instance;
    if (!changed && !before && local === known[i]!.local) continue;
    const faces = facesOfStep(step);
    if (!faces) return false;
    if (i > 0) {
      const gap = local!.x + faces[0] - (before ?? facesOfStep(steps[i - 1]!)!)[1];
      const isInLine = plan.join?.to.basis === steps[i - 1]!.plan.index && local!.cos === 1 && isAt(local!.y, 0);
      if (!isInLine || !isAt(gap, 0)) return false;
    }
    before = changed ? faces : undefined;
  }
  return true;
}
