import type { Assembly } from '../../assembly/schema.ts';
import type { ValidInterval, ValueRange } from '../../range/value-range.ts';

let worker: Worker | undefined;
let waiting: ((range: ValueRange | undefined) => void) | undefined;

function answer(range?: ValueRange): void {
  waiting?.(range);
  waiting = undefined;
}

function giveUp(): void {
  worker?.terminate();
  worker = undefined;
  answer();
}

/** The range of an assembly's value, found off the page's thread. Only one field is open, so a new request ends the last. */
export function assemblyRangeInBackground(
  assembly: Assembly,
  name: string,
  alike: readonly string[] = [],
): Promise<ValueRange | undefined> {
  if (waiting) giveUp();
  return new Promise((resolve) => {
    waiting = resolve;
    worker ??= new Worker(new URL('./range-worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<ValueRange | null>) => answer(data ?? undefined);
    worker.onerror = giveUp;
    worker.postMessage([assembly, name, alike]);
  });
}

/** An angle's range comes round again with every turn. Under its field, each stretch is shown once: near the value. */
export function withinOneTurn(range: ValueRange, value: number): ValueRange {
  const offset = ({ min, max }: ValidInterval): number => (min && max ? (min.value + max.value) / 2 - value : 0);
  const near = range.intervals.filter((interval) => offset(interval) >= -180 && offset(interval) < 180);
  return near.length > 0 ? { ...range, intervals: near } : range;
}
