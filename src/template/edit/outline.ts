import { turnOf, type Curve } from '../../geometry/element.ts';
import { unionOf } from '../../geometry/region/boolean.ts';
import {
  coincide,
  distanceTo,
  endOf,
  hasLength,
  headingAlong,
  lengthOf,
  nearestRatio,
} from '../../geometry/region/curve.ts';
import { pointAlong, sourced, startOf, type Edge } from '../../geometry/region/curve.ts';
import { faceAround } from '../../geometry/region/faces.ts';
import { areaOf, gapsIn, regionOf, type Loop, type Region } from '../../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../../geometry/tolerance.ts';
import { dot, unit, type Vec } from '../../geometry/vector.ts';
import { fail } from '../../message/fault.ts';
import { phrase } from '../../message/phrase.ts';
import type { Construction } from './construction.ts';
import { crossingName, impliedPoints, type NamedLeaf } from './leaves.ts';

// From a click to an expression. The click only chooses: what is stored names curves and their meetings.

type NamedCurve = NamedLeaf<Curve>;

/** Sizes that went through an intersection agree to this share of themselves. */
const INTERSECTION_AGREEMENT = 1e-6;

const agree = (a: number, b: number): boolean => Math.abs(a - b) <= INTERSECTION_AGREEMENT * Math.max(1, Math.abs(a));

const covers = (curve: Curve, part: Curve): boolean =>
  [0, 1 / 3, 2 / 3, 1].every((ratio) => distanceTo(curve, pointAlong(part, ratio)) <= POINT_TOLERANCE);

const isSame = (a: Curve, b: Curve): boolean => agree(lengthOf(a), lengthOf(b)) && covers(a, b);

/** The smallest closed face round a point. */
export function faceAt(curves: readonly NamedCurve[], at: Vec): Region | undefined {
  return faceAround(
    curves.map(({ name, element }) => sourced(element, name)),
    at,
  );
}

/** The ends that touch no other curve. */
export function looseEnds(curves: readonly Curve[]): Vec[] {
  const touching = (end: Vec): number => curves.filter((curve) => distanceTo(curve, end) <= POINT_TOLERANCE).length;
  return gapsIn(curves).filter((end) => touching(end) < 2);
}

/** The curve that an edge lies on: one that is exactly the edge if there is one, else the first that holds it. */
function carrierOf(edge: Edge, curves: readonly NamedCurve[]): NamedCurve {
  const holding = curves.filter(({ element }) => covers(element, edge));
  const exact = holding.find(({ element }) => agree(lengthOf(element), lengthOf(edge)));
  return exact ?? holding[0] ?? curves.find(({ name }) => name === edge.source)!;
}

function runsWith(edge: Edge, curve: Curve): boolean {
  if (curve.type !== 'segment' && edge.type !== 'segment') return turnOf(edge) === turnOf(curve);
  const along = headingAlong(curve, nearestRatio(curve, pointAlong(edge, 0.5)));
  return dot(unit(along), unit(headingAlong(edge, 0.5))) > 0;
}

function loopTexts(construction: Construction, loop: Loop, curves: readonly NamedCurve[]): string[] {
  const carriers = loop.map((edge) => carrierOf(edge, curves));
  return loop.map((edge, at) => {
    const own = carriers[at]!;
    if (agree(lengthOf(own.element), lengthOf(edge))) return own.name;
    const corner = (point: Vec, step: number): string => {
      const other = carriers.at((at + step) % loop.length)!;
      const ends = [other, own].flatMap(impliedPoints).filter(({ name }) => /\.(start|end)$/.test(name));
      const end = ends.find(({ element }) => coincide(element, point));
      return end?.name ?? crossingName(construction, own.name, other.name, point) ?? 'none';
    };
    const ends = [corner(startOf(edge), -1), corner(endOf(edge), 1)];
    return `trim(${own.name}, ${(runsWith(edge, own.element) ? ends : ends.toReversed()).join(', ')})`;
  });
}

/** A list or a repeat that is used whole goes by its own name, so the outline follows when its count changes. */
function collapsed(construction: Construction, texts: readonly string[], curves: readonly NamedCurve[]): string[] {
  const used = new Map(texts.map((text) => [text, curves.find(({ name }) => name === text)?.element]));
  const parents = new Set(
    curves.flatMap(({ name }) => [...name.matchAll(/\./g)].map(({ index }) => name.slice(0, index))),
  );
  for (const parent of parents) {
    // The first copy of a repeat also goes by the name of its original.
    const stands = construction
      .curvesOf(parent)
      .filter(hasLength)
      .map((member) => [...used].find(([, curve]) => curve && isSame(curve, member))?.[0]);
    if (!stands.every((text) => text !== undefined)) continue;
    for (const text of stands) used.delete(text);
    used.set(parent, undefined);
  }
  return [...used.keys()];
}

/** An expression for the outline of these faces together. Throws a Fault if the names cannot say it. */
export function outlineText(
  construction: Construction,
  faces: readonly Region[],
  curves: readonly NamedCurve[],
): string {
  const region = unionOf([...faces]);
  const edges = region.loops.flatMap((loop) => loopTexts(construction, loop, curves));
  const texts = collapsed(construction, edges, curves);
  const text = texts.length === 1 ? texts[0]! : `list(${texts.join(', ')})`;
  if (agree(areaOf(regionOf(construction.curvesOf(text))), areaOf(region))) return text;
  fail(
    'no-solution',
    phrase(
      'A corner of this region has no name. Construct a point there, or trim its curves, and click again.',
      '该区域有一个角点无法用名称表示。请先在那里作一个点或修剪曲线，再重新点选。',
    ),
  );
}
