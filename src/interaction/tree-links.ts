import { anchorOf, type Element } from '../geometry/element.ts';
import { memoize } from '../geometry/memoize.ts';
import { place, placePoint } from '../geometry/pose.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { bearing, distance, polar, type Vec } from '../geometry/vector.ts';
import { unlessRefused } from '../message/fault.ts';
import type { ElementRef } from '../part/graph.ts';
import { piecesOf, type Model, type PlacedBasis } from '../part/model.ts';
import { elementIn, holdsIn } from '../template/evaluate.ts';

/** An edge of the dimension tree: a value that runs between two places of the part. */
export interface TreeLink {
  readonly name: string;
  /** In the world. */
  readonly from: Vec;
  readonly to: Vec;
  /** Undefined for one that is measured along neither axis. */
  readonly axis: 'x' | 'y' | undefined;
  /** A process dimension runs between bases, and a shape dimension lies within one. */
  readonly process: boolean;
}

function axisAt(angle: number): TreeLink['axis'] {
  const quarters = angle / 90;
  if (Math.abs(quarters - Math.round(quarters)) > POINT_TOLERANCE) return undefined;
  return Math.round(quarters) % 2 === 0 ? 'x' : 'y';
}

/** The element that a part names, in the world. */
export function elementInWorld(
  { bases }: Model,
  { name, basis }: Pick<ElementRef, 'name' | 'basis'>,
): Element | undefined {
  const { instance, pose, plan } = bases[basis]!;
  const element = instance && pose && unlessRefused(() => elementIn(instance, name.slice(plan.id.length + 1)));
  return element && place(pose!, element);
}

function shapeLinks(basis: PlacedBasis): TreeLink[] {
  return piecesOf(basis).flatMap(({ instance, pose, valueName }) =>
    (instance.template.source.dimensions ?? []).flatMap(({ param, kind, from, to, view = 'main', when }) => {
      const name = param && valueName(param);
      if (!name || view !== 'main' || typeof from !== 'string' || typeof to !== 'string' || !holdsIn(instance, when))
        return [];
      const [start, end] = [from, to].map((source) => {
        const element = elementIn(instance, source);
        const anchor = element && anchorOf(element);
        return anchor && placePoint(pose, anchor);
      });
      const turn = kind === 'horizontal' ? 0 : kind === 'vertical' ? 90 : undefined;
      if (!start || !end || kind === 'angle') return [];
      return {
        name,
        from: start,
        to: end,
        axis: axisAt(turn === undefined ? bearing(start, end) : pose.angle + turn),
        process: false,
      };
    }),
  );
}

function joinLinks(model: Model, { plan }: PlacedBasis): TreeLink[] {
  const frame = plan.join && elementInWorld(model, plan.join.to);
  if (frame?.type !== 'frame') return [];
  const corner = polar(frame.at, model.values[plan.dx] ?? 0, frame.angle);
  const end = polar(corner, model.values[plan.dy] ?? 0, frame.angle + 90);
  return [
    { name: `${plan.id}.join.dx`, from: frame.at, to: corner, axis: axisAt(frame.angle), process: false },
    { name: `${plan.id}.join.dy`, from: corner, to: end, axis: axisAt(frame.angle + 90), process: false },
  ];
}

function processLinks(model: Model): TreeLink[] {
  return [...model.plan.driving, ...model.plan.references].flatMap(({ id, kind, from, to }) => {
    const [start, end] = [from, to].map((ref) => {
      const element = elementInWorld(model, ref);
      return element && anchorOf(element);
    });
    if (!start || !end || kind === 'angle') return [];
    return {
      name: id,
      from: start,
      to: end,
      axis: kind === 'horizontal' ? 'x' : kind === 'vertical' ? 'y' : undefined,
      process: true,
    } as const;
  });
}

/** Every link that has a length, each value once. */
export const treeLinksOf = memoize((model: Model): readonly TreeLink[] => {
  const own = model.bases.flatMap(
    (basis) => unlessRefused(() => [...shapeLinks(basis), ...joinLinks(model, basis)]) ?? [],
  );
  const links = [...own, ...processLinks(model)].filter(({ from, to }) => distance(from, to) > POINT_TOLERANCE);
  return [...new Map(links.map((link) => [link.name, link])).values()];
});
