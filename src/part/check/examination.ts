import type { Lump } from '../../body/lumps.ts';
import { topologyOf } from '../../body/topology.ts';
import type { Volume } from '../../body/volume.ts';
import type { Diagnostic } from '../../message/diagnostic.ts';
import { piecesOf, type Piece, type PlacedBasis } from '../model.ts';
import { isAdded, type Claim } from './claims.ts';
import { buriesCut, cutsApart, cutsEverything, fallsApart, missesHost, sealsHollow, standsApart } from './faults.ts';
import { isLooseByDesign, pieceCountOf } from './loose.ts';

/** The pieces and cavities of the material that some claims make, and which bases are to blame for them. */
export class Examination {
  readonly pieces: readonly Lump[];
  readonly cavities: readonly Lump[];
  private readonly claims: readonly Claim[];
  private readonly bases: readonly PlacedBasis[];
  private readonly volumesOf: (claim: Claim) => readonly Volume[];

  constructor(claims: readonly Claim[], bases: readonly PlacedBasis[], volumesOf: (claim: Claim) => readonly Volume[]) {
    this.claims = claims;
    this.bases = bases;
    this.volumesOf = volumesOf;
    ({ pieces: this.pieces, cavities: this.cavities } = topologyOf(claims.flatMap(volumesOf)));
  }

  private without(leaves: (claim: Claim) => boolean): Examination {
    return new Examination(
      this.claims.filter((claim) => !leaves(claim)),
      this.bases,
      this.volumesOf,
    );
  }

  private bounding(lump: Lump): Claim[] {
    return this.claims.filter((claim) => this.volumesOf(claim).some((volume) => lump.has(volume)));
  }

  private hostOf({ plan }: PlacedBasis): PlacedBasis | undefined {
    return plan.join && this.bases[plan.join.to.basis];
  }

  private rootOf(basis: PlacedBasis): PlacedBasis {
    for (let host = this.hostOf(basis); host; host = this.hostOf(host)) basis = host;
    return basis;
  }

  /** Each piece as the bases whose material shows on it, with those that are loose by design taken as one. */
  private wholes(): Set<PlacedBasis>[] {
    let wholes = this.pieces.map((lump) => {
      const bounding = this.bounding(lump);
      return new Set((bounding.some(isAdded) ? bounding.filter(isAdded) : bounding).map(({ piece }) => piece.basis));
    });
    for (const basis of wholes.length < 2 ? [] : new Set(wholes.flatMap((whole) => [...whole]))) {
      const own = wholes.filter((whole) => whole.has(basis));
      if (own.length < 2 || !isLooseByDesign(basis.plan.template)) continue;
      const balls = this.claims.filter((claim) => claim.piece.basis === basis && isAdded(claim) && claim.sweep?.at);
      if (own.length > pieceCountOf(basis) + balls.length) continue;
      wholes = [new Set(own.flatMap((whole) => [...whole])), ...wholes.filter((whole) => !whole.has(basis))];
    }
    return wholes;
  }

  /** Bases that are joined, at any remove, have material in more than one piece. */
  private isDivided(wholes: readonly Set<PlacedBasis>[]): boolean {
    const roots = wholes.flatMap((whole) => [...new Set([...whole].map((basis) => this.rootOf(basis)))]);
    return new Set(roots).size < roots.length;
  }

  /** Why the stock is in pieces before any feature cuts it. */
  partings(): Diagnostic[] {
    const wholes = this.wholes();
    const wholesWith = (basis: PlacedBasis): Set<PlacedBasis>[] => wholes.filter((whole) => whole.has(basis));
    const main = (basis: PlacedBasis): Piece => piecesOf(basis)[0]!;
    const shown = this.bases.filter((basis) => wholesWith(basis).length > 0);
    return shown.flatMap((basis) => {
      const [own, another] = wholesWith(basis);
      if (another) return [fallsApart(main(basis))];
      let host = this.hostOf(basis);
      while (host && !shown.includes(host)) host = this.hostOf(host);
      host ??= shown.find((first) => this.rootOf(first) === this.rootOf(basis))!;
      return own!.has(host) ? [] : [missesHost(main(basis), main(host))];
    });
  }

  private divisions(): Diagnostic[] {
    const isFeatureCut = ({ kind, feature }: Claim): boolean => kind === 'cut' && feature !== undefined;
    const stock = this.claims.some(isFeatureCut) ? this.without(isFeatureCut) : this;
    if (stock.isDivided(stock.wholes())) return stock.partings();
    const bordering = this.pieces.flatMap((lump) => [
      ...new Set(
        this.bounding(lump)
          .filter(isFeatureCut)
          .map(({ feature }) => feature!),
      ),
    ]);
    // A bore can take away the only face that two steps shared, and then borders on just one of them.
    const between = bordering.filter((feature, i) => bordering.indexOf(feature) < i);
    const blamed =
      between.length > 0
        ? between
        : bordering.filter(
            (feature) => this.without((claim) => claim.feature === feature).pieces.length < this.pieces.length,
          );
    const all = this.claims.filter(isFeatureCut).map(({ feature }) => feature!);
    return [cutsApart(...(blamed.length > 0 ? blamed : all).map(({ piece }) => piece))];
  }

  findings(): Diagnostic[] {
    const named = ({ feature, piece }: Claim): Piece => feature?.piece ?? piece;
    const cuts = this.claims.filter(({ kind }) => kind === 'cut');
    if (this.pieces.length === 0) return cuts.length > 0 ? [cutsEverything(...cuts.map(named))] : [];
    const sealed = this.cavities.map((lump) => {
      const walls = this.bounding(lump);
      const buried = walls.filter(({ kind }) => kind === 'cut');
      return buried.length > 0 ? buriesCut(...buried.map(named)) : sealsHollow(...walls.map(named));
    });
    const wholes = this.wholes();
    if (this.isDivided(wholes)) return [...this.divisions(), ...sealed];
    const [first, ...apart] = wholes
      .map((whole) => [...whole].reduce((a, b) => (a.plan.index < b.plan.index ? a : b)))
      .toSorted((a, b) => a.plan.index - b.plan.index)
      .map((basis) => piecesOf(basis)[0]!);
    return [...sealed, ...apart.map((piece) => standsApart(piece, first!))];
  }
}
