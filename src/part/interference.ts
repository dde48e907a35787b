import { memoize } from '../geometry/memoize.ts';
import { inverse, placePoint } from '../geometry/pose.ts';
import { subtract, unionOf } from '../geometry/region/boolean.ts';
import {
  boundsOf,
  boxesMeet,
  joinBoxes,
  NO_BOX,
  searchOver,
  type Box,
  type BoxSearch,
} from '../geometry/region/bounds.ts';
import { liesWithin, overlaps } from '../geometry/region/contact.ts';
import { plainlyHolds } from '../geometry/region/convex.ts';
import { gapsIn, placeRegion, regionOf, type Region } from '../geometry/region/region.ts';
import { POINT_TOLERANCE } from '../geometry/tolerance.ts';
import { diagnostic, diagnosticsOf, type Diagnostic } from '../message/diagnostic.ts';
import { phrase, withBrief, type Phrase } from '../message/phrase.ts';
import {
  footprintsOf,
  hasStock,
  hostsOf,
  placedStockOf,
  shareLevel,
  stockOf,
  type Footprint,
  type Stock,
} from './footprint.ts';
import type { Plan } from './graph.ts';
import { piecesOf, type Piece, type PlacedBasis } from './model.ts';

/** Enough to act on; a plate shrunk under 10,000 holes needs no 10,000 messages. */
const MOST_REPORTED = 50;

const regionFor = memoize(regionOf);
const boxFor = memoize((footprint: Footprint): Box => boundsOf(footprint.clear));
/** Undefined for an outline that does not close, which bounds nothing. */
const stockRegion = memoize(({ added, cut }: Stock): Region | undefined =>
  added.some((curves) => gapsIn(curves).length > 0)
    ? undefined
    : subtract(unionOf(added.map(regionOf)), cut.map(regionOf)),
);

const verdicts = new WeakMap<Footprint, { readonly hosts: readonly Piece[]; readonly inside: boolean }>();

/** The usual case, which needs no union, and mostly no more than the feature's box. */
function liesInOne({ minX, minY, maxX, maxY }: Box, own: () => Region, host: Piece): boolean {
  const { added, cut } = stockOf(host);
  if (cut.length > 0) return false;
  const back = inverse(host.pose);
  const corners = [minX, maxX].flatMap((x) => [minY, maxY].map((y) => placePoint(back, { x, y })));
  if (added.some((curves) => plainlyHolds(curves, corners))) return true;
  const local = placeRegion(back, own());
  return added.some((curves) => liesWithin(local, regionFor(curves)));
}

function liesInAll(own: Region, hosts: readonly Piece[]): boolean {
  const stocks = hosts.map((host) => stockRegion(stockOf(host)));
  if (!stocks.every((stock) => stock !== undefined)) return true;
  if (hosts.length === 1) return liesWithin(placeRegion(inverse(hosts[0]!.pose), own), stocks[0]!);
  return liesWithin(own, unionOf(stocks.map((stock, i) => placeRegion(hosts[i]!.pose, stock))));
}

const stockBox = memoize((host: Piece): Box => boundsOf(placedStockOf(host)));

function boxHolds(outer: Box, inner: Box): boolean {
  const beyond = Math.max(
    outer.minX - inner.minX,
    outer.minY - inner.minY,
    inner.maxX - outer.maxX,
    inner.maxY - outer.maxY,
  );
  return beyond <= POINT_TOLERANCE;
}

/** Past the box of all their material. A bare outline may be open, and then bounds nothing. */
function sticksOut(box: Box, hosts: readonly Piece[]): boolean {
  const solid = hosts.every(({ instance }) => instance.template.source.material !== undefined);
  return solid && !boxHolds(hosts.map(stockBox).reduce(joinBoxes, NO_BOX), box);
}

function liesOn(footprint: Footprint, all: readonly Piece[]): boolean {
  const box = boundsOf(footprint.within);
  const hosts = all.length > 1 ? all.filter((host) => boxesMeet(stockBox(host), box)) : all;
  const known = verdicts.get(footprint);
  if (known?.hosts.length === hosts.length && known.hosts.every((host, i) => host === hosts[i])) return known.inside;
  const holding = hosts.filter((host) => boxHolds(stockBox(host), box));
  const own = (): Region => regionFor(footprint.within);
  const inside =
    holding.some((host) => liesInOne(box, own, host)) || (!sticksOut(box, hosts) && liesInAll(own(), hosts));
  verdicts.set(footprint, { hosts, inside });
  return inside;
}

function titleOf({ name, instance }: Piece): Phrase {
  const { name: title } = instance.template.source;
  return title === undefined
    ? { text: '{name}', values: { name } }
    : phrase('{name} ({title})', '{name}（{title}）', { name, title: { text: title } });
}

const subjectsOf = (...pieces: Piece[]): string[] => [...new Set(pieces.map(({ basis }) => basis.plan.id))];

function leavesHost({ piece }: Footprint, hosts: readonly Piece[]): Diagnostic {
  const whole = piece.instance.template.source.feature!.of === 'part';
  const host = hosts.length === 1 ? hosts[0]! : (hosts[0]!.parent ?? hosts[0]!);
  const words = { feature: titleOf(piece), host: whole ? phrase('the part', '零件') : titleOf(host) };
  return diagnostic(
    'interference',
    whole ? subjectsOf(piece) : subjectsOf(piece, host),
    withBrief(
      phrase(
        '{feature} runs off {host}. Move it or make it smaller, or allow it to overlap.',
        '{feature}超出了 {host}。请移动或缩小它，或允许其重叠。',
        words,
      ),
      '{feature} runs off {host}.',
      '{feature}超出 {host}。',
    ),
  );
}

function meet(a: Footprint, b: Footprint): Diagnostic {
  return diagnostic(
    'interference',
    subjectsOf(a.piece, b.piece),
    withBrief(
      phrase(
        '{a} meets {b}. Move them apart, or allow one to overlap.',
        '{a}与 {b}相交。请把它们分开，或允许其中之一重叠。',
        { a: titleOf(a.piece), b: titleOf(b.piece) },
      ),
      '{a} meets {b}.',
      '{a}与 {b}相交。',
    ),
  );
}

const inFileOrder = (a: Footprint, b: Footprint): number =>
  a.piece.basis.plan.index - b.piece.basis.plan.index || a.index - b.index;

interface Claims {
  readonly footprints: readonly Footprint[];
  readonly near: BoxSearch;
}

function claimsAmong(footprints: readonly Footprint[]): Claims {
  const claiming = footprints.filter(({ clear }) => clear.length > 0);
  return { footprints: claiming, near: searchOver(claiming.map(boxFor)) };
}

const claimsNear = ({ footprints, near }: Claims, to: Footprint): Footprint[] =>
  near(boxFor(to)).map((i) => footprints[i]!);

/** Bases found free of interference. In a later model of the same plan, only what differs from them is looked at. */
const cleared = new WeakMap<Plan, { readonly bases: readonly PlacedBasis[]; readonly claims: Claims }>();

/** Past this share of changed bases, checking all of them is as quick. */
const FEW_CHANGED = 0.25;

function* faultsOf(plan: Plan, bases: readonly PlacedBasis[]): Generator<Diagnostic> {
  let before = cleared.get(plan);
  let changed = bases.filter((basis, i) => basis !== before?.bases[i]);
  if (changed.length > FEW_CHANGED * bases.length) [before, changed] = [undefined, [...bases]];
  const fresh = changed.flatMap(footprintsOf);
  const isHost = (basis: PlacedBasis): boolean => !basis.pose || piecesOf(basis).some(hasStock);
  const hostChanged = before && changed.some((basis) => isHost(basis) || isHost(before.bases[basis.plan.index]!));
  let clean = true;
  for (const footprint of hostChanged ? bases.flatMap(footprintsOf) : fresh) {
    const hosts = footprint.within.length > 0 ? hostsOf(footprint, bases) : [];
    if (hosts.length === 0 || liesOn(footprint, hosts)) continue;
    clean = false;
    yield leavesHost(footprint, hosts);
  }

  const claims = claimsAmong(fresh);
  const isKept = ({ piece: { basis } }: Footprint): boolean => bases[basis.plan.index] === basis;
  const kept = claims.footprints.flatMap((own) => (before ? claimsNear(before.claims, own).filter(isKept) : []));
  // In the order of the file, so that the same faults are told whatever came before.
  const involved = [...new Set([...claims.footprints, ...kept])].sort(inFileOrder);
  const all = kept.length === 0 ? claims : claimsAmong(involved);
  for (const a of all.footprints) {
    const later = claimsNear(all, a).filter((b) => inFileOrder(a, b) < 0);
    for (const b of later.sort(inFileOrder)) {
      if (!shareLevel(a, b) || !overlaps(regionFor(a.clear), regionFor(b.clear))) continue;
      clean = false;
      yield meet(a, b);
    }
  }
  if (clean && !before) cleared.set(plan, { bases, claims });
}

/** Each feature that leaves its host or meets another. */
export function interferences(plan: Plan, bases: readonly PlacedBasis[]): readonly Diagnostic[] {
  const found: Diagnostic[] = [];
  try {
    for (const fault of faultsOf(plan, bases)) if (found.push(fault) >= MOST_REPORTED) break;
  } catch (caught) {
    found.push(...diagnosticsOf(caught));
  }
  return found;
}
