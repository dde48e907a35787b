import { searchOver } from '../geometry/region/bounds.ts';
import { sub, type Scalar } from '../geometry/scalar.ts';
import { keyOf, Term, type Trace } from '../geometry/term.ts';
import type { Diagnostic } from '../message/diagnostic.ts';
import { unlessRefused } from '../message/fault.ts';
import { footprintsOf, hostsOf, placedStockOf, shareLevel, type Footprint } from '../part/footprint.ts';
import type { Piece, PlacedBasis } from '../part/model.ts';
import type { Cell } from './cell.ts';
import { moves, ShapeMotion, shapesOf, type TracedShape } from './shapes.ts';

// Whether a feature is within its host, or clear of another, can change only where two of their curves touch.

/** More pairs than this for each feature, beyond a first few, are a crowd: too many to solve for. */
const PAIRS_PER_FEATURE = 10;
const FEW_PAIRS = 2000;

const isTraced = (value: unknown): boolean => value instanceof Term;

/**
 * Rigid transformation of whole bases: a number for each, the same for those that x only carries along together.
 * It is 0 for those that stand still.
 */
function rigidGroupsOf(bases: readonly PlacedBasis<Scalar>[]): number[] {
  const numbers = new Map<string, number>();
  const numbered = (key: string): number => numbers.get(key) ?? numbers.set(key, numbers.size + 1).size;
  const varying = (scalar: Scalar): string => (typeof scalar === 'number' ? '' : keyOf(sub(scalar, scalar.constant)));
  const carried: number[] = [];
  return bases.map(({ plan, instance, local }) => {
    const host = plan.join?.to.basis ?? -1;
    const { x, y, angle } = local!;
    if (isTraced(angle)) carried.push(numbered(`turns ${plan.index}`));
    else if (isTraced(x) || isTraced(y)) carried.push(numbered(`slides ${host} ${varying(x)} ${varying(y)}`));
    else carried.push(carried[host] ?? 0);
    return instance!.slots.some(isTraced) ? numbered(`changes ${plan.index}`) : carried[plan.index]!;
  });
}

interface Claim {
  readonly footprint: Footprint<Scalar>;
  readonly shapes: readonly TracedShape[];
  readonly group: number;
}

function changes(shapes: readonly TracedShape[], { depth = [0, 0], sectors }: Footprint<Scalar>): boolean {
  return shapes.some(moves) || [...depth, sectors?.at, sectors?.width].some(isTraced);
}

const idOf = ({ basis }: Piece<Scalar>): string => basis.plan.id;
const pairKey = (ids: readonly string[]): string => [...new Set(ids)].sort().join(' ');

/** The values of x in a cell at which features touch their hosts or each other. */
export class Contacts {
  /** By the bases that an interference there would name. */
  private readonly roots = new Map<string, number[]>();
  private readonly cell: Cell;
  private readonly trace: Trace;
  private readonly bases: readonly PlacedBasis<Scalar>[];
  private readonly groups: readonly number[];

  constructor(cell: Cell, trace: Trace, bases: readonly PlacedBasis<Scalar>[]) {
    this.cell = cell;
    this.trace = trace;
    this.bases = bases;
    this.groups = rigidGroupsOf(bases);
  }

  get all(): number[] {
    return [...this.roots.values()].flat();
  }

  /** An interference lasts until the next of these, whatever the other features do. */
  ending({ subjects }: Diagnostic): readonly number[] {
    return this.roots.get(pairKey(subjects)) ?? [];
  }

  /** Finds those of some bases' features. In a crowd it finds none, and is false. */
  find(among: readonly PlacedBasis<Scalar>[]): boolean {
    const motion = new ShapeMotion(this.cell);
    const footprints = among.flatMap(footprintsOf);
    const pairs = this.pairsNear(footprints, motion);
    if (!pairs) return false;
    this.findOnHosts(footprints, motion);
    const { trace, cell } = this;
    for (const [a, b] of pairs) {
      const decided = trace.decisions.length;
      const level = shareLevel(a.footprint, b.footprint);
      for (const decision of trace.decisions.slice(decided)) cell.narrowBy(decision);
      if (level) this.note([a.footprint.piece, b.footprint.piece], motion.contactsBetween(a.shapes, b.shapes));
    }
    cell.functions.work += 100 * pairs.length;
    return true;
  }

  private groupOf({ basis }: Piece<Scalar>): number {
    return this.groups[basis.plan.index]!;
  }

  private note(pieces: readonly Piece<Scalar>[], roots: readonly number[]): void {
    if (roots.length === 0) return;
    const key = pairKey(pieces.map(idOf));
    if (!this.roots.has(key)) this.roots.set(key, []);
    for (const root of roots) this.roots.get(key)!.push(root);
  }

  private findOnHosts(footprints: readonly Footprint<Scalar>[], motion: ShapeMotion): void {
    const stocks = new Map<Piece<Scalar>, TracedShape[]>();
    for (const footprint of footprints) {
      const { piece } = footprint;
      let within: TracedShape[] | undefined;
      const whole = piece.instance.template.source.feature!.of === 'part';
      for (const host of hostsOf(footprint, this.bases)) {
        if (host.basis !== piece.basis && this.groupOf(host) === this.groupOf(piece)) continue;
        if (!stocks.has(host)) stocks.set(host, shapesOf(placedStockOf(host)));
        const roots = motion.contactsBetween((within ??= shapesOf(footprint.within)), stocks.get(host)!);
        this.note(whole ? [piece] : [piece, host], roots);
      }
    }
  }

  /** The features that may come near each other. Those of the largest rigid group are never compared. */
  private pairsNear(footprints: readonly Footprint<Scalar>[], motion: ShapeMotion): [Claim, Claim][] | undefined {
    const sizes = new Map<number, number>();
    const claims = footprints
      .filter(({ clear }) => clear.length > 0)
      .map((footprint, i): Claim => {
        const shapes = shapesOf(footprint.clear);
        const { basis } = footprint.piece;
        const shared = basis.instance!.slots.some(isTraced) ? -1 - i : this.groupOf(footprint.piece);
        const group = changes(shapes, footprint) ? shared : 0;
        sizes.set(group, (sizes.get(group) ?? 0) + 1);
        return { footprint, shapes, group };
      });
    if (sizes.size < 2) return [];
    const [largest] = [...sizes].reduce((most, each) => (each[1] > most[1] ? each : most));
    const boxes = claims.map(({ shapes }) => motion.sweepOfAll(shapes));
    const near = searchOver(boxes);
    const pairs: [Claim, Claim][] = [];
    for (const [i, a] of claims.entries()) {
      for (const j of a.group === largest ? [] : near(boxes[i]!)) {
        const b = claims[j]!;
        if (b.group !== a.group && (b.group === largest || j > i)) pairs.push([a, b]);
      }
      if (pairs.length > FEW_PAIRS + PAIRS_PER_FEATURE * claims.length) return undefined;
    }
    return pairs;
  }
}

/** Evaluates all that the interference check reads, so that the trace holds its decisions. False if that fails. */
export function readFootprints(bases: readonly PlacedBasis<Scalar>[]): boolean {
  return unlessRefused(() => bases.flatMap(footprintsOf).map((footprint) => hostsOf(footprint, bases))) !== undefined;
}
