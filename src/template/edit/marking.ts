import { positiveAngle } from '../../geometry/angle.ts';
import { anchorOf, pointAt, type Element } from '../../geometry/element.ts';
import { apart } from '../../geometry/region/curve.ts';
import { POINT_TOLERANCE } from '../../geometry/tolerance.ts';
import { fail } from '../../message/fault.ts';
import { phrase } from '../../message/phrase.ts';
import { paramsBehind } from '../formula.ts';
import type { ShapeDimension } from '../presentation-schema.ts';
import type { Template } from '../schema.ts';
import type { Construction } from './construction.ts';
import { sameValue, valueAt, withItemAt, type Path } from './path.ts';
import type { Chosen } from './sketch.ts';
import { withoutField } from './steps.ts';
import { callIn, stepParts } from './syntax.ts';

// What a template says about its drawing: line roles and shape dimensions.

export const LINE_ROLES = ['outline', 'thin', 'center', 'hidden', 'phantom'] as const;
export type LineRole = (typeof LINE_ROLES)[number];

/** Gives an element a role in the group of lines at `group`, in place of any other. Giving it again takes it away. */
export function withRole(template: Template, group: Path, role: LineRole, name: string): Template {
  const placeIn = (edited: Template, each: LineRole): number =>
    ((valueAt(edited, [...group, each]) ?? []) as string[]).indexOf(name);
  const bare = LINE_ROLES.reduce(
    (edited, each) =>
      placeIn(edited, each) < 0 ? edited : withoutField(edited, [...group, each, placeIn(edited, each)]),
    template,
  );
  return placeIn(template, role) < 0 ? withItemAt(bare, [...group, role], name) : bare;
}

function measuredValue(kind: ShapeDimension['kind'], [first, second]: readonly Element[]): number {
  if (first && second) {
    if ('angle' in first && 'angle' in second && kind === 'angle') return positiveAngle(second.angle - first.angle);
    const [a, b] = [anchorOf(first)!, anchorOf(second)!];
    return kind === 'aligned' ? apart(a, b) : Math.abs(kind === 'horizontal' ? b.x - a.x : b.y - a.y);
  }
  if (first?.type === 'point') return 2 * Math.abs(first.y);
  if (first?.type === 'segment')
    return kind === 'chamfer' ? Math.abs(first.end.x - first.start.x) : 2 * Math.abs(first.start.y);
  return first && 'radius' in first ? first.radius * (kind === 'diameter' ? 2 : 1) : NaN;
}

/** An item of a `list` step as the list gives it, since its number would change if the list did. */
function spelledOut(construction: Construction, name: string): string {
  const [, list, item] = /^([^.]+)\.(\d+)$/.exec(name) ?? [];
  const line = construction.template.steps?.find((step) => typeof step === 'string' && stepParts(step).name === list);
  const call = typeof line === 'string' ? callIn(stepParts(line).expression) : undefined;
  const whole = call?.name === 'list' && call.args.length === construction.numberOf(`${list}.count`);
  return whole ? call.args[Number(item)]! : name;
}

/** Between the faces of the material that is extruded along z. */
function thicknessAt({ material = [], params = {} }: Template, of: string): ShapeDimension {
  const { from, to } =
    material.find(({ add, extrude }) => add !== undefined && extrude === 'z') ??
    fail(
      'no-solution',
      phrase(
        'Only a flat part has a thickness. Add extruded material first.',
        '只有板类零件才有厚度，请先添加拉伸的材料。',
      ),
    );
  const param = from === 0 && typeof to === 'string' && Object.hasOwn(params, to) ? to : undefined;
  return { ...(param && { param }), kind: 'thickness', of, from, to };
}

/** With one more dimension. The `automatic` ones stay, written out, but for that of the same parameter. */
export function withDimension(
  template: Template,
  dimension: ShapeDimension,
  automatic: readonly ShapeDimension[],
): Template {
  const isReplaced = (each: ShapeDimension): boolean =>
    each.param === dimension.param && automatic.some((other) => sameValue(other, each));
  const kept = (template.dimensions ?? automatic).filter((each) => !isReplaced(each));
  return { ...template, dimensions: [...kept, dimension] };
}

/** A face or a taper has no one diameter, so its outer end is meant. */
function rimOf(pick: Chosen): Chosen {
  const { name, element } = pick;
  if (element.type !== 'segment' || Math.abs(element.end.y - element.start.y) <= POINT_TOLERANCE) return pick;
  const end = Math.abs(element.end.y) > Math.abs(element.start.y) ? 'end' : 'start';
  return { name: `${name}.${end}`, element: pointAt(element[end]) };
}

/** A dimension of these elements. It shows the parameter that they are made from and that has its value, if one does. */
export function shapeDimensionOf(
  construction: Construction,
  kind: ShapeDimension['kind'],
  picks: readonly Chosen[],
): ShapeDimension {
  const spelled = picks.map(({ name, element }) => ({ name: spelledOut(construction, name), element }));
  const chosen = kind === 'diameter' ? spelled.map(rimOf) : spelled;
  if (kind === 'thickness') return thicknessAt(construction.template, picks[0]!.name);
  const { template: vocabulary } = construction.instance;
  const size = measuredValue(
    kind,
    chosen.map(({ element }) => element),
  );
  const shown = construction.template.dimensions?.map(({ param }) => param) ?? [];
  const fitting = chosen
    .toReversed()
    .flatMap(({ name }) => paramsBehind(vocabulary, vocabulary.formula(name)))
    .filter((name) => Math.abs(Math.abs(construction.numberOf(name)) - size) <= POINT_TOLERANCE);
  const param = fitting.find((name) => !shown.includes(name)) ?? fitting[0];
  const [first, second] = chosen.map(({ name }) => name);
  return { ...(param && { param }), kind, ...(second === undefined ? { of: first } : { from: first, to: second }) };
}
