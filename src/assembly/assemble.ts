import { diagnostic, isError, type Diagnostic } from '../message/diagnostic.ts';
import { Fault, faultAt, orFault, unlessRefused } from '../message/fault.ts';
import { phrase } from '../message/phrase.ts';
import { bodiesOf, type BuiltBody, type PlacedBody } from './bodies.ts';
import { fitsOf, oversized, type Fit } from './fits.ts';
import { mateOf } from './mates.ts';
import type { Assembly } from './schema.ts';
import type { Mate } from './solver/problem.ts';
import { solve } from './solver/solve.ts';
import { mateValues } from './values.ts';
import { verdictOn } from './verdict.ts';

/** An assembly, solved. When it is not `ok`, the bodies lie where the mates that could be met put them. */
export interface AssemblyModel {
  readonly assembly: Assembly;
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  readonly bodies: readonly PlacedBody[];
  /** Those that were put to the solver. */
  readonly mates: readonly Mate[];
  readonly fits: readonly Fit[];
  /** Some linkage starts at a dead centre, so the start does not say which way it folds. */
  readonly undecided: boolean;
  readonly freedom: number;
  /** The size of what Newton's method was given. */
  readonly system: { readonly variables: number; readonly equations: number };
}

function repeatedIds(entries: readonly { readonly id: string }[]): Diagnostic[] {
  const seen = new Set<string>();
  const repeated = new Set(entries.map(({ id }) => id).filter((id) => seen.has(id) || !seen.add(id)));
  return [...repeated].map((id) =>
    diagnostic(
      'invalid-file',
      [id],
      phrase('The id "{id}" is used twice. Rename one.', 'id“{id}”重复，请改名。', { id }),
    ),
  );
}

/** The bodies and mates as the solver takes them, and what is wrong with any that it cannot. */
export function problemOf(
  assembly: Assembly,
  previous?: AssemblyModel,
): { bodies: BuiltBody[]; mates: Mate[]; diagnostics: Diagnostic[] } {
  const entries = assembly.mates ?? [];
  const bodies = bodiesOf(assembly.bodies, previous?.bodies);
  const diagnostics = [...repeatedIds(bodies), ...repeatedIds(entries), ...bodies.flatMap((body) => body.diagnostics)];
  const valueOf = mateValues(entries, new Map(bodies.map((body) => [body.id, body])));
  const mates = entries.flatMap((entry) => {
    try {
      return mateOf(entry, bodies, valueOf) ?? [];
    } catch (caught) {
      const { code, subjects, reason } = faultAt(entry.id, caught);
      diagnostics.push(diagnostic(code, [...new Set([...subjects, entry.id])], reason));
      return [];
    }
  });
  return { bodies, mates, diagnostics };
}

/** Parts that are named by a path must have been put in by `withParts`. `previous` only saves time. */
export function assemble(assembly: Assembly, previous?: AssemblyModel): AssemblyModel {
  const { bodies, mates, diagnostics } = problemOf(assembly, previous);
  const solved = orFault(() => solve({ bodies, mates }));
  const solution = solved instanceof Fault ? solve({ bodies, mates: [] }) : solved;
  diagnostics.push(...(solved instanceof Fault ? [faultAt('', solved)] : verdictOn({ bodies, mates }, solved)));
  const { poses, restarts, undecided, freedom, variables, equations } = solution;
  const placed = bodies.map((body, i) => ({ ...body, pose: poses[i]!, restart: restarts[i]! }));
  // A template whose dimensions are faulty is told of on its drawing, and still assembles.
  const fits = unlessRefused(() => fitsOf(assembly.mates ?? [], placed)) ?? [];
  diagnostics.push(...fits.flatMap(oversized));
  return {
    assembly,
    ok: !diagnostics.some(isError),
    diagnostics,
    bodies: placed,
    mates,
    fits,
    undecided,
    freedom,
    system: { variables, equations },
  };
}
