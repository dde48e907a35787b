import type { Vec3 } from '../body/space.ts';
import { toDecimals } from '../geometry/rounding.ts';
import { worded, type WordedDiagnostic } from '../message/diagnostic.ts';
import type { Language } from '../message/phrase.ts';
import type { AssemblyModel } from './assemble.ts';
import type { PlacedBody } from './bodies.ts';
import type { Fit } from './fits.ts';
import type { DatumType } from './schema.ts';
import { isDriven } from './solver/problem.ts';
import { anglesOf, carryPoint, turnBy, type Triple } from './solver/rigid.ts';

export interface ReportedBody {
  /** Where the body ends up, in the form in which a file says where it starts. */
  readonly position: Triple;
  readonly rotation: Triple;
  readonly datums: Readonly<
    Record<string, { readonly type: DatumType; readonly at: Triple; readonly direction?: Triple }>
  >;
}

/** Plain data, in world coordinates. */
export interface AssemblyReport extends Pick<AssemblyModel, 'ok' | 'freedom' | 'system'> {
  readonly diagnostics: readonly WordedDiagnostic[];
  readonly bodies: Readonly<Record<string, ReportedBody>>;
  /** Distances and angles. */
  readonly mates: Readonly<Record<string, { readonly value: number }>>;
  readonly fits: readonly Fit[];
}

/** These hide the solver's rounding and nothing else. */
const DECIMALS = 11;

export const tripleOf = ({ x, y, z }: Vec3): Triple => [
  toDecimals(x, DECIMALS),
  toDecimals(y, DECIMALS),
  toDecimals(z, DECIMALS),
];

export function poseFields(pose: PlacedBody['pose']): Pick<ReportedBody, 'position' | 'rotation'> {
  const [x, y, z] = anglesOf(pose);
  return { position: tripleOf(pose.origin), rotation: tripleOf({ x, y, z }) };
}

function reported({ pose, datums }: PlacedBody): ReportedBody {
  const placed = [...(datums ?? [])].map(([name, { type, at, direction }]) => {
    const directed = type === 'line' || type === 'plane';
    return [
      name,
      { type, at: tripleOf(carryPoint(pose, at)), ...(directed && { direction: tripleOf(turnBy(pose, direction)) }) },
    ] as const;
  });
  return { ...poseFields(pose), datums: Object.fromEntries(placed) };
}

export function assemblyReport(model: AssemblyModel, language: Language = 'en'): AssemblyReport {
  const { ok, diagnostics, freedom, system, bodies, mates, fits } = model;
  return {
    ok,
    diagnostics: diagnostics.map((each) => worded(each, language)),
    freedom,
    system,
    bodies: Object.fromEntries(bodies.map((body) => [body.id, reported(body)])),
    mates: Object.fromEntries(mates.filter(isDriven).map(({ id, value }) => [id, { value }])),
    fits,
  };
}
