import { regionBounds, type Region } from '../../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../../geometry/tolerance.ts';
import { ID_PATTERN } from '../fields.ts';
import { freshName } from '../fresh-name.ts';
import type { Param, Template, VolumeDeclaration } from '../schema.ts';
import { takenNames } from './names.ts';
import { addParam } from './params.ts';
import { sameValue, withItemAt, withValueAt } from './path.ts';
import { namesAt, sitesOf } from './sites.ts';
import { insertStep, withoutField } from './steps.ts';

export type SweepKind = `${'extrude' | 'revolve'} ${'x' | 'z'}`;

const THICKNESS: Param = { default: 10, above: 0, label: { en: 'Thickness', zh: '厚度' } };

export const sweepIn = ({ extrude, revolve }: VolumeDeclaration): SweepKind =>
  extrude ? `extrude ${extrude}` : `revolve ${revolve ?? 'x'}`;

/** Drops the parameter that was made for a height, if it is untouched and nothing reads it any more. */
function withoutIdle(template: Template, height: string | number | undefined): Template {
  if (height !== 'thickness' || !sameValue(template.params?.[height], THICKNESS)) return template;
  const read = sitesOf(template).some((site) => namesAt(site).some(({ name }) => name === height));
  return read ? template : withoutField(template, ['params', height]);
}

/** Changes how the volume at `at` is made. Added material needs a height, so it gets the parameter `thickness`. */
export function withSweep(template: Template, at: number, sweep: SweepKind): Template {
  const { extrude: _extrude, revolve: _revolve, from, to, ...rest } = template.material![at]!;
  const [way, axis] = sweep.split(' ') as ['extrude' | 'revolve', 'x' | 'z'];
  const ends = way === 'extrude' && { ...(from !== undefined && { from }), ...(to !== undefined && { to }) };
  const swept = withValueAt(template, ['material', at], { ...rest, [way]: axis, ...ends });
  if (!ends) return withoutIdle(swept, to);
  if (rest.add === undefined || (from !== undefined && to !== undefined)) return swept;
  const known = Object.hasOwn(template.params ?? {}, 'thickness');
  const name = known ? 'thickness' : freshName(takenNames(template), 'thickness');
  const thick = known ? swept : addParam(swept, name, THICKNESS);
  return withValueAt(withValueAt(thick, ['material', at, 'from'], from ?? 0), ['material', at, 'to'], to ?? name);
}

/** Revolved if the template is turned and the region could be half of a profile. Otherwise it is a flat shape. */
function likelySweep({ material = [], class: kind }: Template, region: Region): SweepKind {
  const { minY, maxY } = regionBounds(region);
  const turned = material[0] ? material[0].revolve === 'x' : kind === 'shaft' || kind === 'gear';
  return turned && (minY > -POINT_TOLERANCE || maxY < POINT_TOLERANCE) ? 'revolve x' : 'extrude z';
}

/** Declares `outline`, which encloses `region`, as material or as a cut-out. Unless it is a name, it becomes a step. */
export function withVolume(template: Template, way: 'add' | 'cut', outline: string, region: Region): Template {
  const named = outline.split('.').every((piece) => ID_PATTERN.test(piece));
  const name = named ? outline : freshName(takenNames(template), way === 'add' ? 'body' : 'cutout');
  const declared = withItemAt(named ? template : insertStep(template, `${name} = ${outline}`), ['material'], {
    [way]: name,
  });
  return withSweep(declared, declared.material!.length - 1, likelySweep(template, region));
}
