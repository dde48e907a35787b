/** A binary STL's signed volume, and how many of its edges are not in exactly two triangles, once each way. */
export function readStl(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const count = view.getUint32(80, true);
  if (bytes.length !== 84 + 50 * count) throw new Error('The facet count is wrong.');
  const edges = new Map();
  let volume = 0;
  for (let i = 0; i < count; i++) {
    const [a, b, c] = [1, 2, 3].map((n) => [0, 1, 2].map((k) => view.getFloat32(84 + 50 * i + 12 * n + 4 * k, true)));
    for (let k = 0; k < 3; k++)
      volume += (a[k] * (b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3])) / 6;
    for (const [from, to] of [
      [a, b],
      [b, c],
      [c, a],
    ].map((ends) => ends.map((end) => end.join()))) {
      const [key, way] = from < to ? [`${from} ${to}`, '+'] : [`${to} ${from}`, '-'];
      edges.set(key, (edges.get(key) ?? '') + way);
    }
  }
  return { volume, badEdges: [...edges.values()].filter((ways) => ways !== '+-' && ways !== '-+').length };
}
