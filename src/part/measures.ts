import materials from '../../library/materials.json' with { type: 'json' };
import { bodyOf } from '../body/body.ts';
import { planViewOf } from '../body/plan.ts';
import { volumeOf } from '../body/volume-integral.ts';
import { areaOf } from '../geometry/region/region.ts';
import { diagnostic, TujiError, type Diagnostic } from '../message/diagnostic.ts';
import { phrase, type Text } from '../message/phrase.ts';
import { noSuch } from '../message/suggest.ts';
import { outlineFaults, volumesOf } from './material.ts';
import type { Model } from './model.ts';
import type { Part } from './schema.ts';

export interface Grade {
  /** The GB designation. */
  readonly id: string;
  /** The nearest ISO or EN designation. A part may name its material by either. */
  readonly iso?: string;
  readonly name: Text;
  /** In g/cm³. */
  readonly density?: number | undefined;
}

export const MATERIALS: readonly Grade[] = materials;

export interface Measures {
  /** In mm², for a flat part: its plan, less what is cut through. */
  readonly area?: number;
  /** In mm³. */
  readonly volume?: number;
  /** In kg, when the material's density is known. */
  readonly mass?: number;
}

const KG_PER_MM3 = 1e-6;

/** Undefined when the part names none, or one that does not exist. One of the user's own has its name as its id. */
export function gradeOf({ material }: Pick<Part, 'material'>): Grade | undefined {
  if (typeof material === 'object') return { ...material, id: material.name };
  return material === undefined ? undefined : MATERIALS.find(({ id, iso }) => material === id || material === iso);
}

/** A material that does not exist, and outlines that do not close. */
function materialFaults(model: Model): Diagnostic[] {
  const { material } = model.part;
  const faults = outlineFaults(model);
  if (typeof material !== 'string' || gradeOf(model.part)) return faults;
  const known = [...MATERIALS.map(({ id }) => id), ...MATERIALS.flatMap(({ iso }) => iso ?? [])];
  const reason = phrase(
    '{missing} For a material of your own, give its "name" and "density".',
    '{missing}如需自定义材料，请给出“name”和“density”。',
    { missing: noSuch(phrase('material', '材料'), material, known) },
  );
  return [diagnostic('unknown-name', [material], reason), ...faults];
}

/** None for a part that does not build or has no material. Throws a TujiError if its material is faulty. */
export function measuresOf(model: Model): Measures {
  if (!model.ok) return {};
  const faults = materialFaults(model);
  if (faults.length > 0) throw new TujiError(faults);
  const body = bodyOf(volumesOf(model));
  if (body.form === 'empty') return {};
  const volume = volumeOf(body);
  const density = gradeOf(model.part)?.density;
  return {
    ...(body.form === 'flat' && { area: areaOf(planViewOf(body)) }),
    volume,
    ...(density !== undefined && { mass: volume * density * KG_PER_MM3 }),
  };
}
