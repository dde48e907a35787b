import { unlessRefused } from '../../message/fault.ts';
import { mayBeFrame } from '../../template/vocabulary.ts';
import { regenerate } from '../regenerate.ts';
import type { Part } from '../schema.ts';
import { freshBasisId, insertInRow, placeBeside } from './add.ts';
import { presentValue } from './dimension.ts';
import { firstClear, type Proposal } from './fit.ts';
import { flipBasis } from './flip.ts';
import { mapEntries } from './references.ts';
import { isStep } from './row.ts';
import { explicitJoin } from './set-value.ts';
import { insertBasis } from './structure.ts';

/** A copy after a step, or beside a feature. Values that dimensions determine become plain numbers in it. */
export function duplicateBasis(part: Part, original: string): Proposal {
  const model = regenerate(part);
  const index = model.plan.basisIndex.get(original)!;
  const { params, overlap, template } = part.bases[index]!;
  const id = freshBasisId(part, original);
  const given = <T extends object>(fields: T, owner: string): T =>
    mapEntries(fields as Record<string, unknown>, (name, value) => [
      name,
      value === null ? presentValue(model, `${owner}.${name}`) || 0 : value,
    ]) as T;
  const copy = { id, template, ...(params && { params: given(params, original) }), ...(overlap && { overlap }) };
  const join = explicitJoin(part, index);
  const planned = model.plan.bases[index]!.template;
  let copied: Part;
  let obstacle: Proposal['obstacle'];
  if (isStep(planned) && mayBeFrame(planned, 'right')) copied = insertInRow(part, copy, original);
  else if (join) {
    const placed = insertBasis(part, { ...copy, join: given(join, `${original}.join`) });
    const places = [placed, unlessRefused(() => flipBasis(placed, id)) ?? []].flat();
    ({ part: copied, obstacle } = firstClear(
      model,
      places.map((each) => ({ id, part: each })),
    )!);
  } else copied = insertBasis(part, placeBeside(model, copy));
  const fits = mapEntries(part.tolerances ?? {}, (name, tolerance) =>
    name.startsWith(`${original}.`) ? [id + name.slice(original.length), tolerance] : undefined,
  );
  return {
    id,
    obstacle,
    part: part.tolerances ? { ...copied, tolerances: { ...copied.tolerances, ...fits } } : copied,
  };
}
