/** Random choices that depend on the seed alone. Neighbouring seeds give unrelated choices. */
export function randomFrom(seed) {
  let count = Math.imul(seed, 0x2c1b3c6d);
  const share = () => {
    let bits = (count = (count + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
  const whole = (low, high) => low + Math.floor(share() * (high - low + 1));
  return {
    whole,
    between: (low, high) => low + share() * (high - low),
    chance: (odds) => share() < odds,
    pick: (list) => list[whole(0, list.length - 1)],
  };
}
