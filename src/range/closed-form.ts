import type { Atom, Scalar, Term } from '../geometry/term.ts';
import { CANCELLATION } from '../geometry/tolerance.ts';

/** A discriminant below this share of b² is zero. */
const DOUBLE_ROOT = 1e-14;

/** c + b x + a x². */
type Quadratic = readonly [c: number, b: number, a: number];
type IsSteady = (atom: Atom) => boolean;

const product = (p: Quadratic, q: Quadratic): Quadratic => [p[0] * q[0], p[0] * q[1] + p[1] * q[0], p[1] * q[1]];

function plusTimes(p: Quadratic, q: Quadratic, k: number): Quadratic {
  const at = (i: 0 | 1 | 2): number =>
    Math.abs(p[i] + k * q[i]) <= CANCELLATION * Math.abs(p[i]) ? 0 : p[i] + k * q[i];
  return [at(0), at(1), at(2)];
}

/** The sum without `skipped`, if that has at most this degree. */
function polynomialOf(scalar: Scalar, degree: 1 | 2, isSteady: IsSteady, skipped?: Atom): Quadratic | undefined {
  if (typeof scalar === 'number') return [scalar, 0, 0];
  let sum: Quadratic = [scalar.constant, 0, 0];
  for (const [i, atom] of scalar.atoms.entries()) {
    if (atom === skipped) continue;
    let part: Quadratic | undefined = atom.op === 'input' ? [0, 1, 0] : isSteady(atom) ? [atom.value, 0, 0] : undefined;
    if (!part && atom.op === 'mul' && degree === 2) {
      const [p, q] = atom.args.map((arg) => polynomialOf(arg, 1, isSteady));
      part = p && q && product(p, q);
    }
    if (!part) return undefined;
    sum = plusTimes(sum, part, scalar.weights[i]!);
  }
  return sum;
}

function solutionsOf([c, b, a]: Quadratic): number[] {
  if (a === 0) return b === 0 ? [] : [-c / b];
  const discriminant = b * b - 4 * a * c;
  // A curve that only touches another is a double root, which rounding must neither lose nor split.
  if (Math.abs(discriminant) <= DOUBLE_ROOT * b * b) return [-b / (2 * a)];
  if (discriminant < 0) return [];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  return [q / a, c / q];
}

export const isLinearTerm = ({ atoms }: Term): boolean => atoms.length === 1 && atoms[0]!.op === 'input';

/**
 * Every x at which a term can be zero, where there is a formula: a linear chain, a quadratic, or a triangle's side set
 * against the others. Squaring may add a false root, which costs only one more trial.
 */
export function closedFormRoots(term: Term, isSteady: IsSteady): number[] | undefined {
  if (isLinearTerm(term)) return [-term.constant / term.weights[0]!];
  const whole = polynomialOf(term, 2, isSteady);
  if (whole) return solutionsOf(whole);
  const at = term.atoms.findIndex((atom) => (atom.op === 'hypot' || atom.op === 'sqrt') && !isSteady(atom));
  const side = term.atoms[at];
  const rest = side && polynomialOf(term, 1, isSteady, side);
  if (!rest) return undefined;
  const [p, q] = side.args.map((arg) => polynomialOf(arg, side.op === 'sqrt' ? 2 : 1, isSteady));
  if (!p || !q) return undefined;
  const squared = side.op === 'sqrt' ? p : plusTimes(product(p, p), product(q, q), 1);
  return solutionsOf(plusTimes(product(rest, rest), squared, -(term.weights[at]! ** 2)));
}
