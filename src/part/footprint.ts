import type { Curve } from '../geometry/element.ts';
import { memoize } from '../geometry/memoize.ts';
import { IDENTITY, mirrored, place, type Pose } from '../geometry/pose.ts';
import { add, div, floor, mul, sign, sub, withinTurn, type Scalar } from '../geometry/scalar.ts';
import type { Instance } from '../template/compiled.ts';
import { curvesIn, holdsIn, numberIn } from '../template/evaluate.ts';
import { piecesOf, type Piece, type PlacedBasis } from './model.ts';

// The room that features take up, and the room that hosts offer. Interference checks these with numbers, and ranges
// read the same curves as terms.

interface Sectors<S extends Scalar> {
  readonly at: S;
  readonly width: S;
  readonly count: number;
}

export interface Footprint<S extends Scalar = number> {
  readonly piece: Piece<S>;
  /** The piece's place among those of its basis. */
  readonly index: number;
  /** In the world. */
  readonly within: readonly Curve<S>[];
  readonly clear: readonly Curve<S>[];
  readonly depth: readonly [S, S] | undefined;
  readonly sectors: Sectors<S> | undefined;
}

/** A piece's material as features see it, in its local frame. */
export interface Stock<S extends Scalar = number> {
  readonly added: readonly (readonly Curve<S>[])[];
  readonly cut: readonly (readonly Curve<S>[])[];
}

const pointsBack = (pose: Pose<Scalar>): boolean => (sign(pose.cos) || sign(pose.sin)) < 0;

function footprintOf(piece: Piece<Scalar>, index: number): Footprint<Scalar>[] {
  const { instance, pose } = piece;
  const { feature } = instance.template.source;
  // A feature speaks for all that is nested in it.
  let outer = piece.parent;
  while (outer && !outer.instance.template.source.feature) outer = outer.parent;
  if (!feature || outer || instance.overlap) return [];
  // (x, radius) curves are compared on one side of the axis, whichever way round the basis lies.
  const flipped = feature.axial === true && pointsBack(pose);
  const placed = (source: string | undefined): Curve<Scalar>[] =>
    source === undefined
      ? []
      : curvesIn<Scalar>(instance, source).map((curve) => place(pose, flipped ? mirrored(IDENTITY, curve) : curve));
  const number = (source: string | number): Scalar => numberIn<Scalar>(instance, source);
  const { depth, sector } = feature;
  const within = placed(feature.within);
  const sectors = sector && {
    at: flipped ? sub(180, number(sector.at)) : number(sector.at),
    width: number(sector.width),
    count: Math.max(1, floor(add(number(sector.count ?? 1), 0.5))),
  };
  return [
    {
      piece,
      index,
      within,
      clear: feature.clear === undefined ? within : placed(feature.clear),
      sectors,
      depth: depth && [number(depth[0]), number(depth[1])],
    },
  ];
}

const knownFootprints = memoize((basis: PlacedBasis<Scalar>): readonly Footprint<Scalar>[] =>
  piecesOf(basis).flatMap(footprintOf),
);

export function footprintsOf<S extends Scalar>(basis: PlacedBasis<S>): readonly Footprint<S>[] {
  if (!basis.plan.template.hasFeatures) return [];
  return knownFootprints(basis) as readonly Footprint<S>[];
}

function findStock(instance: Instance): Stock<Scalar> {
  const { material = [], envelope, draw, feature } = instance.template.source;
  const volumes = material.filter(({ when, only }) => only !== 'solid' && holdsIn(instance, when));
  const axial = volumes.some(({ add: added, revolve, extrude }) => added !== undefined && (revolve ?? extrude) === 'x');
  const shapes = (source: string | undefined): Curve<Scalar>[][] => {
    const curves = source === undefined ? [] : curvesIn<Scalar>(instance, source);
    if (curves.length === 0) return [];
    return axial ? [curves, curves.map((curve) => mirrored(IDENTITY, curve))] : [curves];
  };
  if (envelope !== undefined) return { added: shapes(envelope), cut: [] };
  // A template that declares no material has its outline.
  if (material.length === 0 && !feature && draw?.outline) {
    return { added: [draw.outline.flatMap((source) => curvesIn<Scalar>(instance, source))], cut: [] };
  }
  const inPlane = volumes.filter(
    ({ revolve, extrude, at, turn }) =>
      at === undefined && turn === undefined && (axial ? revolve === 'x' : extrude === 'z'),
  );
  return {
    added: inPlane.flatMap((volume) => shapes(volume.add)),
    cut: inPlane.flatMap(({ cut, from, to }) => (from === undefined && to === undefined ? shapes(cut) : [])),
  };
}

const knownStock = memoize(findStock);

export function stockOf<S extends Scalar>({ instance }: Piece<S>): Stock<S> {
  return knownStock(instance) as Stock<S>;
}

/** Every curve of it, in the world. */
export function placedStockOf<S extends Scalar>(piece: Piece<S>): Curve<S>[] {
  const { added, cut } = stockOf(piece);
  return [...added, ...cut].flat().map((curve) => place(piece.pose, curve));
}

export const hasStock = (piece: Piece<Scalar>): boolean => stockOf(piece).added.length > 0;

/** The pieces whose material a feature must lie within. None if it stands alone, or nothing under it has material. */
export function hostsOf<S extends Scalar>(
  { piece }: Footprint<S>,
  bases: readonly PlacedBasis<S>[],
): readonly Piece<S>[] {
  const others = (basis: PlacedBasis<S>): Piece<S>[] =>
    piecesOf(basis).filter((other) => other !== piece && hasStock(other));
  if (piece.instance.template.source.feature!.of === 'part')
    return bases.every(({ pose }) => pose) ? bases.flatMap(others) : [];
  for (let beside = piece.joinedTo; beside; beside = beside.joinedTo) if (hasStock(beside)) return [beside];
  const hostOf = ({ plan }: PlacedBasis<S>): PlacedBasis<S> | undefined => plan.join && bases[plan.join.to.basis];
  for (let basis = piece.parent ? piece.basis : hostOf(piece.basis); basis; basis = hostOf(basis)) {
    const found = others(basis);
    if (found.length > 0) return found;
  }
  return [];
}

function sectorsMeet(a: Sectors<Scalar>, b: Sectors<Scalar>): boolean {
  const gcd = (m: number, n: number): number => (n === 0 ? m : gcd(n, m % n));
  // The gaps between their centres are all the multiples of 360 / lcm, shifted by the gap between the first two.
  const repeats = (a.count * b.count) / gcd(a.count, b.count);
  const gap = div(withinTurn(mul(repeats, sub(a.at, b.at))), repeats);
  const reach = mul(0.5, add(a.width, b.width));
  return sign(sub(reach, gap)) > 0 || sign(sub(reach, sub(360 / repeats, gap))) > 0;
}

/** False when two features pass each other in height or round the axis, whatever their curves do. */
export function shareLevel(a: Footprint<Scalar>, b: Footprint<Scalar>): boolean {
  if (a.depth && b.depth && (sign(sub(a.depth[1], b.depth[0])) <= 0 || sign(sub(b.depth[1], a.depth[0])) <= 0))
    return false;
  return !a.sectors || !b.sectors || sectorsMeet(a.sectors, b.sectors);
}
