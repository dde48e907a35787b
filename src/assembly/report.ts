import type { Vec3 } from '../body/space.ts';
import { toDecimals } from '../geometry/rounding.ts';
import { worded, type WordedDiagnostic } from '../message/diagnostic.ts';
import type { Language } from '../message/phrase.ts';
import type { AssemblyModel, PlacedBody } from './assemble.ts';
import type { DatumType } from './schema.ts';
import { anglesOf, carryPoint, turnBy, type Triple } from './solver/rigid.ts';
import { takesValue } from './values.ts';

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
}

/** These hide the solver's rounding and nothing else. */
const DECIMALS = 11;

const tripleOf = ({ x, y, z }: Vec3): Triple => [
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
  const { ok, diagnostics, freedom, system, bodies, mates } = model;
  return {
    ok,
    diagnostics: diagnostics.map((each) => worded(each, language)),
    freedom,
    system,
    bodies: Object.fromEntries(bodies.map((body) => [body.id, reported(body)])),
    mates: Object.fromEntries(mates.filter(({ kind }) => takesValue(kind)).map(({ id, value }) => [id, { value }])),
  };
}
