/** How far past an inclusive limit a margin may be, in mm or degrees. It absorbs rounding only. */
export const MARGIN_TOLERANCE = 1e-9;

/** Points this close, in mm, are one point when curves are joined, cut or drawn. */
export const POINT_TOLERANCE = 1e-7;

/** Lines closer than this, in mm, are one line on a drawing. */
export const DRAWING_TOLERANCE = 1e-3;

/** Directions closer than this many radians are parallel. */
export const PARALLEL_TOLERANCE = 1e-10;

/** Two givens agree when they differ by less than this share of their size, so the verdict holds at any scale. */
export const AGREEMENT = 1e-8;

/** A sum smaller than this share of its terms has cancelled, and is exactly zero. */
export const CANCELLATION = 1e-12;
