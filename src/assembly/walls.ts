import { bodyOf } from '../body/body.ts';
import { isCoaxial, profileAlong } from '../body/coaxial.ts';
import { areParallel, dot3, planesAcross, type Line3 } from '../body/space.ts';
import { directionOf, netRegion, spanOf, type Span, type Volume } from '../body/volume.ts';
import { memoize } from '../geometry/memoize.ts';
import { apart, coincide, distanceTo, sweepOf } from '../geometry/region/curve.ts';
import { contains, rectangleOf, type Region } from '../geometry/region/region.ts';
import { toDecimals } from '../geometry/rounding.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import type { Vec } from '../geometry/vector.ts';
import { volumesIn, volumesOf } from '../part/material.ts';
import { piecesOf, type Model, type Piece } from '../part/model.ts';
import type { Datum } from './datums.ts';
import { minus3 } from './solver/rigid.ts';

interface Cylinder {
  readonly radius: number;
  /** A bore: the material lies outside it. */
  readonly hollow: boolean;
  /** Along the axis, from its origin. */
  readonly span: Span;
}

/** A cylindrical face of a part's material, and the piece that makes it. */
export interface Wall extends Cylinder {
  readonly piece: Piece;
}

/** What two spans share, if that is more than a point. */
export function sharedSpan([a, b]: Span, [c, d]: Span): Span | undefined {
  const shared = [Math.max(a, c), Math.min(b, d)] as const;
  return shared[1] - shared[0] > POINT_TOLERANCE ? shared : undefined;
}

function spanOn(volume: Volume, { origin, direction }: Line3): Span {
  const [low, high] = spanOf(volume, direction);
  return [low - dot3(origin, direction), high - dot3(origin, direction)];
}

const runsAlong = (volume: Volume, { direction }: Line3): boolean =>
  volume.sweep === 'extrude' && areParallel(directionOf(volume), direction);

function piercedAt({ placement: { origin, u, v } }: Volume, axis: Line3): Vec {
  const offset = minus3(axis.origin, origin);
  return { x: dot3(offset, u), y: dot3(offset, v) };
}

/** The level edges of a profile of (distance, radius). Material lies to the left of an edge. */
function levelsIn({ loops }: Region): Cylinder[] {
  return loops.flat().flatMap((edge): Cylinder[] => {
    if (edge.type !== 'segment') return [];
    const { start, end } = edge;
    if (start.y <= POINT_TOLERANCE || Math.abs(start.y - end.y) > POINT_TOLERANCE) return [];
    return [{ radius: start.y, hollow: end.x > start.x, span: [Math.min(start.x, end.x), Math.max(start.x, end.x)] }];
  });
}

/** The walls round the axis that a volume would have by itself. */
function cylindersOf(volume: Volume, axis: Line3): Cylinder[] {
  if (volume.sweep === 'revolve')
    return isCoaxial(volume, axis)
      ? levelsIn(profileAlong(volume, axis)).map((each) => ({ ...each, hollow: each.hollow !== volume.cut }))
      : [];
  if (!runsAlong(volume, axis)) return [];
  const center = piercedAt(volume, axis);
  const arcs = volume.region.loops
    .flat()
    .flatMap((edge) => (edge.type !== 'segment' && coincide(edge.center, center) ? [edge] : []));
  return arcs.map((arc) => ({
    radius: arc.radius,
    hollow: sweepOf(arc) < 0 !== volume.cut,
    span: spanOn(volume, axis),
  }));
}

/**
 * Material that is not round about the axis, yet surrounds it: the radius at which it begins, up to which it is whole,
 * and at which the last of it ends.
 */
function stockRound(volume: Volume, axis: Line3): { from: number; whole: number; to: number } | undefined {
  if (!runsAlong(volume, axis)) {
    const { right, up } = planesAcross(axis.direction);
    const spans = [right, up].map((direction) => spanOn(volume, { origin: axis.origin, direction }));
    const to = Math.hypot(...spans.map(([low, high]) => Math.max(-low, high)));
    return spans.every(([low, high]) => low < 0 && high > 0) ? { from: 0, whole: 0, to } : undefined;
  }
  const [center, edges] = [piercedAt(volume, axis), volume.region.loops.flat()];
  const from = contains(volume.region, center) ? 0 : cylindersOf(volume, axis).find(({ hollow }) => hollow)?.radius;
  if (from === undefined) return undefined;
  const nearest = edges.map((edge) => distanceTo(edge, center)).filter((far) => far > from + POINT_TOLERANCE);
  const farthest = edges.map((edge) =>
    edge.type === 'segment' ? apart(edge.start, center) : apart(edge.center, center) + edge.radius,
  );
  return {
    from,
    whole: nearest.reduce((least, far) => Math.min(least, far), nearest[0] ?? from),
    to: farthest.reduce((most, far) => Math.max(most, far), from),
  };
}

const solidVolumes = memoize((model: Model): readonly Volume[] => bodyOf(volumesOf(model)).volumes);

/** What is left of the walls round an axis when all the material is put together. */
function netCylinders(model: Model, axis: Line3): Cylinder[] {
  const profiles: { cut: boolean; region: Region }[] = [];
  const [cores, stock, rims]: [typeof profiles, typeof profiles, Cylinder[]] = [[], [], []];
  for (const volume of solidVolumes(model)) {
    const { cut } = volume;
    const tube = (minY: number, maxY: number): typeof profiles => {
      const [minX, maxX] = spanOn(volume, axis);
      return maxY > minY ? [{ cut, region: rectangleOf({ minX, maxX, minY, maxY }) }] : [];
    };
    if (isCoaxial(volume, axis)) profiles.push({ cut, region: profileAlong(volume, axis) });
    else if (cut)
      stock.push(...cylindersOf(volume, axis).flatMap(({ radius, hollow }) => (hollow ? tube(0, radius) : [])));
    else {
      const round = stockRound(volume, axis);
      if (round) cores.push(...tube(round.from, round.whole));
      if (round) stock.push(...tube(round.from, round.to));
      rims.push(...cylindersOf(volume, axis).filter(({ hollow }) => !hollow));
    }
  }
  const net = (more: typeof profiles): Cylinder[] =>
    levelsIn(netRegion([...profiles, ...more], ({ region }) => region));
  return [...net(cores).filter(({ hollow }) => !hollow), ...net(stock).filter(({ hollow }) => hollow), ...rims];
}

function distinctIn<T extends Cylinder>(cylinders: readonly T[]): T[] {
  const keyOf = ({ radius, hollow, span }: T): string =>
    [hollow, ...[radius, ...span].map((each) => toDecimals(each, 6))].join();
  return [...new Map(cylinders.map((each) => [keyOf(each), each])).values()];
}

const known = memoize<Model, WeakMap<Datum, readonly Wall[]>>(() => new WeakMap());

/** All the walls of a part round a line. */
export function wallsAbout(model: Model, datum: Datum): readonly Wall[] {
  if (datum.type !== 'line') return [];
  let walls = known(model).get(datum);
  if (walls) return walls;
  const axis = { origin: datum.at, direction: datum.direction };
  const made = model.bases.flatMap(piecesOf).flatMap((piece) =>
    volumesIn(piece)
      .filter(({ only }) => only !== 'drawing')
      .flatMap((volume) => cylindersOf(volume, axis).map((each) => ({ ...each, piece }))),
  );
  const net = made.length > 0 ? distinctIn(netCylinders(model, axis)) : [];
  const left = (wall: Wall): Wall[] =>
    net.flatMap((each) => {
      const span = sharedSpan(wall.span, each.span);
      const same = each.hollow === wall.hollow && Math.abs(each.radius - wall.radius) <= POINT_TOLERANCE;
      return span && same ? [{ ...wall, span }] : [];
    });
  walls = distinctIn(made.flatMap(left));
  known(model).set(datum, walls);
  return walls;
}

/** The walls that a datum's name stands for: those of its basis or its circle, and for the part's own axis all. */
export function wallsNamed(model: Model, name: string, datum: Datum): Wall[] {
  const owner = name.slice(0, name.lastIndexOf('.') + 1);
  return wallsAbout(model, datum).filter(
    ({ piece, radius }) =>
      `${piece.name}.`.startsWith(owner) && Math.abs(radius - (datum.radius ?? radius)) <= POINT_TOLERANCE,
  );
}
