import type { Assembly } from '../../assembly/schema.ts';
import type { ValueRange } from '../../range/value-range.ts';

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
