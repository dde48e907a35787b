import { pointAlong } from '../../geometry/region/curve.ts';
import { POINT_TOLERANCE } from '../../geometry/tolerance.ts';
import { distance, type Vec } from '../../geometry/vector.ts';
import { refuse } from '../../message/diagnostic.ts';
import { phrase } from '../../message/phrase.ts';
import type { Instance } from '../../template/compiled.ts';
import { curvesIn, framesOf, holdsIn } from '../../template/evaluate.ts';
import { fixedAngleOf } from '../../template/join.ts';
import { twinParam } from '../../template/roles.ts';
import { mayBeFrame } from '../../template/vocabulary.ts';
import type { Model } from '../model.ts';
import { planOf } from '../plan.ts';
import { regenerate } from '../regenerate.ts';
import type { Join, Part, Value } from '../schema.ts';
import { withJoin } from './join.ts';
import { withOtherSolution } from './other-solution.ts';
import { withAnnotations, withExpressions } from './references.ts';
import { isStep, otherEnd, turnStep } from './row.ts';
import { explicitJoin } from './set-value.ts';
import { withSides } from './sides.ts';
import { ownerOf } from './structure.ts';

/** Points along a turned step's profile, measured from one end. Undefined if it is more than a revolved profile. */
function profileFrom(end: 'left' | 'right', instance: Instance | undefined): Vec[] | undefined {
  const material = instance?.template.source.material;
  if (!instance || instance.failed || instance.nested.length > 0 || !material) return undefined;
  const volumes = material.filter(({ when }) => holdsIn(instance, when));
  if (volumes.some(({ revolve }) => revolve !== 'x')) return undefined;
  const origin = framesOf(instance).get(end)?.at.x ?? NaN;
  return volumes
    .flatMap(({ add, cut }) => curvesIn(instance, add ?? cut!))
    .map((curve) => pointAlong(curve, 0.5))
    .map(({ x, y }) => ({ x: Math.abs(x - origin), y }));
}

/** The step with the values at its two ends exchanged, if that makes its mirror image. */
function withEndsExchanged(model: Model, index: number): Part | undefined {
  const { id, template } = model.plan.bases[index]!;
  const exchanged = (name: string): string => {
    const [owner, param = ''] = name.split('.');
    const twin = owner === id && name === `${id}.${param}` && twinParam(template.source, param);
    return twin ? `${id}.${twin}` : name;
  };
  const part = withAnnotations(withExpressions(model.part, exchanged), exchanged);
  const params = template.params.flatMap(({ name, source }) => {
    const twinName = twinParam(template.source, name);
    const twin = template.params.find((param) => param.name === twinName) ?? { name, source };
    const given = part.bases[index]!.params ?? {};
    if (Object.hasOwn(given, twin.name)) return [[name, given[twin.name]!] as const];
    return typeof twin.source.default === 'number' && twin.source.default !== source.default
      ? [[name, twin.source.default] as const]
      : [];
  });
  const bases = part.bases.map((basis, at) => {
    if (at === index) return { ...basis, params: Object.fromEntries(params) };
    const join = isStep(model.plan.bases[at]!.template) ? undefined : explicitJoin(part, at);
    return join && ownerOf(join.to) === id ? { ...basis, join: { ...join, to: otherEnd(id, join.to) } } : basis;
  });
  const before = profileFrom('left', model.bases[index]!.instance);
  const after = profileFrom('right', regenerate({ ...part, bases }).bases[index]?.instance);
  const covers = (all: Vec[], some: Vec[]): boolean =>
    some.every((a) => all.some((b) => distance(a, b) <= POINT_TOLERANCE));
  return before && after && covers(before, after) && covers(after, before) ? { ...part, bases } : undefined;
}

function subtracted(from: number, value: Value): Value {
  if (typeof value === 'string') return `${from === 0 ? '-' : `${from} - `}(${value})`;
  return value === null ? null : from - value;
}

/** To the other side of the host frame's y axis. */
function mirroredJoin(join: Join): Join {
  const fixed = fixedAngleOf(join);
  return {
    ...join,
    ...(join.dx !== undefined && { dx: subtracted(0, join.dx) }),
    ...(fixed === undefined
      ? { angle: subtracted(180, join.angle!) }
      : { mode: fixed === 0 ? 'opposite' : 'coincident' }),
  };
}

const ACROSS = new Map([
  ['left', 'right'],
  ['right', 'left'],
  ['top', 'bottom'],
  ['bottom', 'top'],
]);

/** Turns a step end for end, or takes a feature to the other end or side of its host. */
export function flipBasis(part: Part, id: string): Part {
  const plan = planOf(part);
  const index = plan.basisIndex.get(id)!;
  const { template, join: planned } = plan.bases[index]!;
  if (isStep(template) && mayBeFrame(template, 'right'))
    return withEndsExchanged(regenerate(withSides(part)), index) ?? turnStep(part, id);
  const join = explicitJoin(part, index);
  if (!join || isStep(template))
    refuse('bad-value', [id], phrase('{id} has no other end to turn to.', '{id} 没有可以调换的另一端。', { id }));
  const host = plan.bases[planned!.to.basis]!;
  const across = ACROSS.get(join.to.slice(host.id.length + 1));
  if (across && mayBeFrame(host.template, across)) {
    return withJoin(part, id, {
      ...join,
      to: `${host.id}.${across}`,
      ...(join.dy !== undefined && { dy: subtracted(0, join.dy) }),
    });
  }
  if (join.dx === null) {
    const other = withOtherSolution(part, `${id}.join.dx`);
    if (other) return other;
    refuse(
      'bad-value',
      [`${id}.join.dx`],
      phrase('A dimension places {id}. Change that dimension instead.', '{id} 的位置由尺寸确定，请改为修改该尺寸。', {
        id,
      }),
    );
  }
  return withJoin(part, id, mirroredJoin(join));
}
