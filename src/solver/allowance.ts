import { checkLimit } from '../message/limits.ts';

let work = 0;

/** Each plan and each solve has its own allowance, so whether one passes the limit depends on nothing before it. */
export function withAllowance<T>(task: () => T): T {
  const before = work;
  work = 0;
  try {
    return task();
  } finally {
    work = before;
  }
}

export function spend(operations: number): void {
  if ((work += operations) > 1e6) checkLimit('blockWork', work);
}
