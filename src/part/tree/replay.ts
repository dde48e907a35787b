import { atomsBehind } from '../../geometry/forms.ts';
import { add, cos, div, mul, neg, sin, sum, type Scalar } from '../../geometry/scalar.ts';
import { solveImplicit, type Atom } from '../../geometry/term.ts';
import { fail } from '../../message/fault.ts';
import { phrase } from '../../message/phrase.ts';
import { ON_SCALARS } from '../../solver/tape.ts';
import type { Equations } from './equations.ts';

export const OUT_OF_REACH = phrase('It is out of reach.', '无法达到。');

/** constant + Σ coefficient × unknown. Its numbers are scalars, so a range can see through whatever is made of them. */
export interface Affine {
  readonly terms: ReadonlyMap<number, Scalar>;
  readonly constant: Scalar;
}

/** The keys, among an affine's terms, of the cosine and the sine of the one unknown. */
export const [COSINE, SINE] = [-1, -2];

const NO_TERMS = new Map<number, Scalar>();
const fixed = (constant: Scalar): Affine => ({ terms: NO_TERMS, constant });

/** Σ factor × affine. */
export function affineSum(parts: readonly (readonly [Scalar, Affine])[], constant: Scalar = 0): Affine {
  const terms = new Map<number, Scalar>();
  for (const [factor, part] of parts) {
    for (const [key, coefficient] of part.terms) {
      const total = add(terms.get(key) ?? 0, mul(factor, coefficient));
      if (total === 0) terms.delete(key);
      else terms.set(key, total);
    }
  }
  return { terms, constant: add(sum(parts.map(([factor, part]) => mul(factor, part.constant))), constant) };
}

/** cos or sin of ±θ + φ, for the unknown θ. */
function turned(op: 'sin' | 'cos', { terms, constant }: Affine, unknown: number): Affine | undefined {
  const rate = terms.get(unknown);
  if (terms.size > 1 || (rate !== 1 && rate !== -1)) return undefined;
  const [byCosine, bySine] = op === 'cos' ? [cos(constant), neg(sin(constant))] : [sin(constant), cos(constant)];
  return { terms: new Map<number, Scalar>().set(COSINE, byCosine).set(SINE, mul(rate, bySine)), constant: 0 };
}

/** Works out traced formulas again on other values, which are read only when they are needed. Throws Faults. */
export class Replay {
  private readonly equations: Equations;
  private readonly values: readonly Scalar[];
  private readonly known = new Map<Atom, Affine>();
  private readonly outputs = new Map<Atom, readonly Scalar[]>();

  constructor(equations: Equations, values: readonly Scalar[]) {
    this.equations = equations;
    this.values = values;
  }

  numberFor(formula: Scalar): Scalar {
    return this.affinesOf([formula], [])[0]!.constant;
  }

  /** Undefined for a formula that is not affine in the unknowns, or in the cosine and sine of the only one. */
  affinesOf(formulas: readonly Scalar[], unknowns: readonly number[]): (Affine | undefined)[] {
    const varying = new Map<Atom, Affine | undefined>();
    const total = (formula: Scalar): Affine | undefined => {
      if (typeof formula === 'number') return fixed(formula);
      const parts = formula.atoms.map((atom, i) => [formula.weights[i]!, this.known.get(atom) ?? varying.get(atom)]);
      return parts.every(([, part]) => part) ? affineSum(parts as [number, Affine][], formula.constant) : undefined;
    };
    for (const atom of atomsBehind(formulas)) {
      if (this.known.has(atom)) continue;
      const isUnknown = atom.op === 'input' && unknowns.includes(atom.key);
      if (isUnknown) varying.set(atom, { terms: new Map([[atom.key, 1]]), constant: 0 });
      else if (atom.args.some((arg) => typeof arg !== 'number' && arg.atoms.some((each) => varying.has(each))))
        varying.set(atom, affineAtom(atom, atom.args.map(total), unknowns));
      else {
        const args = atom.args.map((arg) => total(arg)!.constant);
        this.known.set(atom, fixed(this.apply(atom, args)));
      }
    }
    return formulas.map(total);
  }

  private apply(atom: Atom, args: readonly Scalar[]): Scalar {
    if (atom.op === 'input') return this.equations.isMark(atom.key) ? 0 : this.values[atom.key]!;
    if (atom.op === 'output') return this.outputs.get(atom.solved)![atom.index]!;
    if (atom.op !== 'system') return ON_SCALARS[atom.op](args[0]!, args[1]!);
    this.outputs.set(atom, solveImplicit(atom.system, args) ?? fail('no-solution', OUT_OF_REACH));
    return 1;
  }
}

function affineAtom({ op }: Atom, [a, b]: (Affine | undefined)[], unknowns: readonly number[]): Affine | undefined {
  if (!a || !b) return undefined;
  if (op === 'mul' && a.terms.size === 0) return affineSum([[a.constant, b]]);
  if (op === 'mul' && b.terms.size === 0) return affineSum([[b.constant, a]]);
  if (op === 'div' && b.terms.size === 0) return affineSum([[div(1, b.constant), a]]);
  return (op === 'sin' || op === 'cos') && unknowns.length === 1 ? turned(op, a, unknowns[0]!) : undefined;
}
