import { test } from 'vitest';

/** A test that needs an outside program. Without the program it is skipped, except in CI, where it fails. */
export function testWith(program, installed) {
  if (installed) return test;
  if (process.env.CI !== 'true') return test.skip;
  return (name) =>
    test(name, () => {
      throw new Error(`${program} is not installed. .ci/run installs it when run as root on Debian or Ubuntu.`);
    });
}
