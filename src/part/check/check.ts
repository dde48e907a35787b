import { volumeBox } from '../../body/volume.ts';
import { diagnosticsOf, isError, type Diagnostic } from '../../message/diagnostic.ts';
import type { Instance } from '../../template/compiled.ts';
import type { VolumeDeclaration } from '../../template/schema.ts';
import { declaredBy } from '../feature/declared.ts';
import { featureOf, isStock } from '../feature/hosts.ts';
import type { Plan } from '../graph.ts';
import { outlineFaults } from '../material.ts';
import type { Piece, PlacedBasis } from '../model.ts';
import { Claims, isAdded, type Claim } from './claims.ts';
import { containmentFault } from './containment.ts';
import { breaksThrough, meets } from './faults.ts';
import { areMeeting, mustAvoid } from './meeting.ts';
import { dentsAmong, idleCutFindings, topologyFindings } from './soundness.ts';

/** Enough to act on; a plate shrunk under 10,000 holes needs no 10,000 messages. */
const MOST_REPORTED = 50;

/** Past this share of changed bases, checking all of them is as quick. */
const FEW_CHANGED = 0.25;

/** A gear's teeth are left until the part is measured. */
export function checkedDeclarationsOf({ template }: Instance): readonly VolumeDeclaration[] {
  const { adds, cuts, blank } = declaredBy(template);
  return [...(blank ?? adds), ...cuts];
}

/** Each pair of claims that have to keep clear of each other and come within `reach`, in the order of the file. */
export function* pairsNear(claims: Claims, reach?: number): Generator<readonly [Claim, Claim]> {
  const places = new Map(claims.features.map((feature, i) => [feature, i]));
  for (const [i, feature] of claims.features.entries()) {
    for (const a of feature.claims) {
      for (const b of claims.near(volumeBox(a.volume), reach))
        if ((!b.feature || places.get(b.feature)! > i) && mustAvoid(a, b)) yield [a, b];
    }
  }
}

/** Adds the features that meet another to `meeting`. */
function* interferences(claims: Claims, meeting: Set<Piece>): Generator<Diagnostic> {
  for (const feature of claims.features) {
    const fault = containmentFault(claims, feature);
    if (fault) yield fault;
  }
  const told = new Set<string>();
  for (const [a, b] of pairsNear(claims)) {
    const [one, other] = [a.feature!.piece, b.feature?.piece ?? b.piece];
    const pair = `${one.name} ${other.name}`;
    if (told.has(pair) || !areMeeting(claims, a, b)) continue;
    told.add(pair);
    meeting.add(one).add(other);
    yield b.feature ? meets(one, other) : breaksThrough(one, other);
  }
}

/** A sound state of a plan's part. In a later one, a change of a few dents needs no look at the others. */
interface Cleared {
  readonly claims: Claims;
  /** The bases that do nothing but dent the stock, each by itself. */
  readonly denting: ReadonlySet<PlacedBasis>;
  readonly stock: readonly PlacedBasis[];
}

const cleared = new WeakMap<Plan, Cleared>();

function dentingBases(claims: Claims, dents: ReadonlyMap<Claim, readonly Claim[]>): Set<PlacedBasis> {
  const denting = new Set(claims.pieces.map(({ basis }) => basis));
  for (const claim of claims.all) {
    const { basis } = claim.piece;
    const isAlone = claim.kind === 'clear' || dents.get(claim)?.every(({ piece }) => piece.basis === basis);
    if (!isAlone) denting.delete(basis);
  }
  for (const piece of claims.pieces) if (isStock(piece)) denting.delete(piece.basis);
  return denting;
}

function isStillClear({ claims: before, denting, stock }: Cleared, bases: readonly PlacedBasis[]): boolean {
  const changed = bases.filter((basis, i) => basis !== before.bases[i]);
  const wereDents = changed.every(({ plan, pose }) => pose && denting.has(before.bases[plan.index]!));
  if (!wereDents || changed.length + stock.length > FEW_CHANGED * bases.length) return false;
  if (outlineFaults({ bases: changed }, checkedDeclarationsOf).length > 0) return false;
  const claims = new Claims(
    [...stock, ...changed].toSorted((a, b) => a.plan.index - b.plan.index),
    bases,
  );
  const own = claims.all.filter(({ piece }) => !stock.includes(piece.basis));
  const isKept = ({ piece: { basis } }: Claim): boolean => bases[basis.plan.index] === basis;
  if (own.some(({ volume }) => before.near(volumeBox(volume)).some((other) => isKept(other) && !isAdded(other))))
    return false;
  const stillDenting = dentingBases(claims, dentsAmong(claims));
  return changed.every((basis) => stillDenting.has(basis)) && interferences(claims, new Set()).next().done === true;
}

function* findingsOf(plan: Plan, bases: readonly PlacedBasis[], hasty: boolean): Generator<Diagnostic> {
  const before = cleared.get(plan);
  if (before && isStillClear(before, bases)) return;
  const outlines = outlineFaults({ bases }, checkedDeclarationsOf);
  yield* outlines;
  const claims = new Claims(bases, bases);
  const meeting = new Set<Piece>();
  const isWhole = outlines.length === 0 && bases.every(({ pose }) => pose);
  let clean = true;
  for (const fault of interferences(claims, meeting)) {
    // What a feature runs off may be just the basis that did not build.
    if (!isWhole && fault.subjects.length < 2) continue;
    clean = false;
    yield fault;
  }
  // A feature that stands alone, as in the template editor, has nothing to cut.
  const hasStock = claims.pieces.some(
    (piece) => !featureOf(piece) && declaredBy(piece.instance.template).adds.length > 0,
  );
  if (!isWhole || !hasStock || (hasty && !clean)) return;
  const dents = dentsAmong(claims);
  const idle = idleCutFindings(claims, dents, meeting);
  const findings = hasty && idle.some(isError) ? idle : [...idle, ...topologyFindings(claims, dents, hasty)];
  yield* findings;
  if (!clean || findings.length > 0 || bases.length * FEW_CHANGED < 2) return;
  const stock = [...new Set(claims.pieces.filter(isStock).map(({ basis }) => basis))];
  cleared.set(plan, { claims, denting: dentingBases(claims, dents), stock });
}

/**
 * What is wrong with the material that the bases make together: interference, and all that is unsound. `hasty`, it
 * is content with the first kind of fault, and may name no basis for it.
 */
export function materialFindings(plan: Plan, bases: readonly PlacedBasis[], hasty: boolean): readonly Diagnostic[] {
  const found: Diagnostic[] = [];
  try {
    for (const finding of findingsOf(plan, bases, hasty)) if (found.push(finding) >= MOST_REPORTED) break;
  } catch (caught) {
    found.push(...diagnosticsOf(caught));
  }
  return found;
}
