/** `stem` if it is free and `bare` allows it. Otherwise it is numbered: from 2 after the bare name, else from 1. */
export function freshName(
  taken: Iterable<string>,
  stem: string,
  bare = true,
  separator = /\d$/.test(stem) ? '_' : '',
): string {
  const names = new Set(taken);
  if (bare && !names.has(stem)) return stem;
  let number = bare ? 2 : 1;
  while (names.has(stem + separator + number)) number++;
  return stem + separator + number;
}
