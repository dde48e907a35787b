import { isElement, type Element } from '../../geometry/element.ts';
import { memoize } from '../../geometry/memoize.ts';
import { POINT_TOLERANCE } from '../../geometry/tolerance.ts';
import type { CompiledTemplate } from '../../template/compiled.ts';
import type { PlacedBasis } from '../model.ts';

// Solid steps that stand face to face on one axis are sound. Telling that takes no regions, so it can follow every edit.

/** Where a template keeps its profile, if one revolved outline is all of its material. */
const profileSlotOf = memoize(({ source, slots, program }: CompiledTemplate): number | undefined => {
  const [only, another] = source.material ?? [];
  if (only?.add === undefined || another || source.feature || program.some(({ nested }) => nested)) return undefined;
  const { add, revolve, at, when, only: purpose } = only;
  return revolve === 'x' && !at && !when && !purpose ? slots.get(add) : undefined;
});

/** The x of its two end faces, if it is a polygon that runs along the axis, up, back above the axis, and down. */
function facesOfProfile(profile: Element): readonly [number, number] | undefined {
  if (profile.type !== 'list') return undefined;
  const { items } = profile;
  const [base, last] = [items[0], items.at(-1)];
  if (base?.type !== 'segment' || last?.type !== 'segment' || base.start.y !== 0 || base.end.y !== 0) return undefined;
  const [left, right] = [base.start.x, base.end.x];
  const isAt = (a: number, b: number): boolean => Math.abs(a - b) <= POINT_TOLERANCE;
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

function facesOfStep({ instance, pose }: PlacedBasis): readonly [number, number] | undefined {
  const profile = pose && instance!.slots[profileSlotOf(instance!.template) ?? -1];
  return isElement<number>(profile) ? facesOfProfile(profile) : undefined;
}

function followsOn(step: PlacedBasis, before: PlacedBasis | undefined): boolean {
  const faces = facesOfStep(step);
  if (!faces || !before) return faces !== undefined;
  const { local, plan } = step;
  if (plan.join?.to.basis !== before.plan.index || local!.cos !== 1 || Math.abs(local!.y) > POINT_TOLERANCE)
    return false;
  return Math.abs(local!.x + faces[0] - (facesOfStep(before)?.[1] ?? NaN)) <= POINT_TOLERANCE;
}

/** False means only that the full check must tell. What is as in `known`, a plain row too, is passed over. */
export function isPlainRow(steps: readonly PlacedBasis[], known: readonly PlacedBasis[] = []): boolean {
  for (let i = 0, changed = false; i < steps.length; i++) {
    const [step, old] = [steps[i]!, known[i]];
    const afterChange: boolean = changed;
    changed = step.instance !== old?.instance;
    if ((changed || afterChange || step.local !== old!.local) && !followsOn(step, steps[i - 1])) return false;
  }
  return true;
}
