/** The same direction, from 0 up to 360. */
export const positiveAngle = (angle: number): number => angle - 360 * Math.floor(angle / 360);

/** The same direction, from −180 to 180. */
export const signedAngle = (angle: number): number => angle - 360 * Math.round(angle / 360);
