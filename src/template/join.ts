import { KIND_NAMES, kindOf, type ExpressionValue } from '../expression/value.ts';
import type { Frame } from '../geometry/element.ts';
import { compose, framePose, poseOf, turned, type Pose } from '../geometry/pose.ts';
import { sub, type Scalar } from '../geometry/scalar.ts';
import { minus } from '../geometry/vector.ts';
import { fail } from '../message/fault.ts';
import { phrase } from '../message/phrase.ts';
import type { JoinMode } from './fields.ts';

export function modeOf(join: { readonly mode?: JoinMode; readonly angle?: unknown }): JoinMode {
  return join.mode ?? (join.angle === undefined ? 'opposite' : 'oblique');
}

/** The angle that a join's mode fixes; undefined when its `angle` gives it. */
export function fixedAngleOf(join: { readonly mode?: JoinMode; readonly angle?: unknown }): number | undefined {
  const mode = modeOf(join);
  const fixed = mode === 'oblique' ? undefined : mode === 'opposite' ? 180 : 0;
  if (mode === 'oblique' && join.angle === undefined) {
    fail('invalid-file', phrase('An oblique join needs an "angle".', '斜叠连接需要给出“angle”。'));
  }
  if (fixed !== undefined && join.angle !== undefined && join.angle !== fixed) {
    fail(
      'invalid-file',
      phrase(
        'Only an oblique join takes an "angle". Remove it, or set "mode" to "oblique".',
        '只有斜叠连接才有“angle”。请删去它，或把“mode”改为“oblique”。',
      ),
    );
  }
  return fixed;
}

export function asFrame(value: ExpressionValue, name: string): Frame<Scalar> {
  if (kindOf(value) === 'frame') return value as Frame<Scalar>;
  const values = { name, kind: KIND_NAMES[kindOf(value)] };
  fail(
    'unknown-name',
    phrase(
      '"{name}" is {kind}, not a line frame. Join by a frame.',
      '“{name}”是{kind}，不是线标架。请用线标架连接。',
      values,
    ),
    [name],
  );
}

/** The pose that puts the frame `own` on `to`, shifted in the axes of `to` and turned from its x axis. */
export function joinedPose(to: Frame<Scalar>, own: Frame<Scalar>, dx: Scalar, dy: Scalar, angle: Scalar): Pose<Scalar> {
  const pose = compose(framePose(to), poseOf(dx, dy, sub(angle, own.angle)));
  return { ...pose, ...minus(pose, turned(pose, own.at)) };
}
