import { LINKAGES, sweep, type Tally } from './linkages.ts';
import { printTable } from './timing.ts';

const SEEDS = Number(process.env.TUJI_SEEDS ?? 100);
const SAMPLES = 20;

/** Every value of random linkages is swept, and each pose is compared with the closed form on the start's branch. */
export default async function (): Promise<void> {
  const rows = Object.entries(LINKAGES).map(([kind, make]) => {
    const tally: Tally = { placed: 0, refused: 0, faults: [] };
    for (let seed = 1; seed <= SEEDS; seed++) sweep(make(seed), SAMPLES, tally, `${kind} ${seed}`);
    for (const fault of tally.faults.slice(0, 10)) console.log(fault);
    return [kind, ...[SEEDS, tally.placed, tally.refused, tally.faults.length].map(String)];
  });
  printTable(['Linkage', 'Made', 'Placed', 'Rightly refused', 'Wrong'], rows);
}
