/** To so many decimals. Adding 0 turns -0 into 0. */
export const toDecimals = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

/** A computed value as a file should hold it, to twelve digits: 0.4 + 0.2 is 0.6. */
export const withoutNoise = (value: number): number => Number(value.toPrecision(12));
