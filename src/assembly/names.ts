/** `shaft.gear.left` is the body `shaft` and its datum `gear.left`. */
export function splitName(name: string): [body: string, rest: string] {
  const [body = '', ...rest] = name.split('.');
  return [body, rest.join('.')];
}
