import * as z from 'zod/mini';
import { partSchema } from '../part/schema.ts';
import { id, type Immutable } from '../template/fields.ts';

export const ASSEMBLY_FORMAT = 'tuji-assembly/1';

export const MATE_KINDS = ['coincident', 'parallel', 'distance', 'angle', 'tangent'] as const;

const triple = z.tuple([z.number(), z.number(), z.number()]);

const datum = z.strictObject({
  type: z.enum(['point', 'sphere', 'line', 'plane']),
  at: triple,
  /** Along a line, or normal to a plane. Its length does not matter. */
  direction: z.optional(triple),
  /** Of a sphere, or of the cylinder round a line. A tangent mate needs it. */
  radius: z.optional(z.number()),
});

const body = z.strictObject({
  id,
  /** A path from the assembly's file, or the part itself. */
  part: z.optional(z.union([z.string(), partSchema])),
  fixed: z.optional(z.boolean()),
  /** Where the body starts. The rotation is R = Rx·Ry·Rz, in degrees. */
  position: z.optional(triple),
  rotation: z.optional(triple),
  datums: z.optional(z.record(z.string(), datum)),
});

const mate = z.strictObject({
  id,
  kind: z.enum(MATE_KINDS),
  a: z.string(),
  b: z.string(),
  /** A number or an expression. With null the mate holds nothing. */
  value: z.optional(z.union([z.number(), z.string(), z.null()])),
  sense: z.optional(z.literal([1, -1])),
  /** An angle is counted anticlockwise about this direction, in the coordinates of the body of `a`. */
  about: z.optional(triple),
  /** A tangent mate puts one cylinder within the other, or a cylinder behind its plane. */
  inside: z.optional(z.boolean()),
});

export const assemblySchema = z.strictObject({
  $schema: z.optional(z.string()),
  format: z.literal(ASSEMBLY_FORMAT),
  name: z.optional(z.string()),
  bodies: z.array(body),
  mates: z.optional(z.array(mate)),
});

export type Assembly = Immutable<z.infer<typeof assemblySchema>>;
export type BodyEntry = Assembly['bodies'][number];
export type MateEntry = Immutable<z.infer<typeof mate>>;
export type MateKind = MateEntry['kind'];
export type DatumType = z.infer<typeof datum>['type'];
