/**
 * The column for each row of a square table that makes the sum of the weights largest: the Hungarian method,
 * with shortest augmenting paths. Weights must be finite.
 */
export function bestAssignment(weights: number[][]): number[] {
  const n = weights.length;
  const rowPrice = new Float64Array(n);
  const columnPrice = new Float64Array(n + 1);
  // Column n is a spare, from which each new row sets out.
  const rowOf = new Int32Array(n + 1).fill(-1);
  for (let row = 0; row < n; row++) {
    const distance = new Float64Array(n).fill(Infinity);
    const cameFrom = new Int32Array(n);
    const reached = new Uint8Array(n + 1);
    let column = n;
    rowOf[n] = row;
    while (rowOf[column] >= 0) {
      reached[column] = 1;
      const from = rowOf[column];
      let nearest = -1;
      for (let j = 0; j < n; j++) {
        if (reached[j]) continue;
        const cost = -weights[from][j] - rowPrice[from] - columnPrice[j];
        if (cost < distance[j]) [distance[j], cameFrom[j]] = [cost, column];
        if (nearest < 0 || distance[j] < distance[nearest]) nearest = j;
      }
      const shift = distance[nearest];
      for (let j = 0; j <= n; j++) {
        if (reached[j]) {
          rowPrice[rowOf[j]] += shift;
          columnPrice[j] -= shift;
        } else distance[j] -= shift;
      }
      column = nearest;
    }
    for (; column !== n; column = cameFrom[column]) rowOf[column] = rowOf[cameFrom[column]];
  }
  return weights.map((_, row) => rowOf.indexOf(row));
}
