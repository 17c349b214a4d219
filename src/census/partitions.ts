/** The ways to write a total as a sum of positive parts, each with its parts falling. */
export function partitions(total: number, largest = total): number[][] {
  if (total === 0) return [[]];
  const found: number[][] = [];
  for (let part = Math.min(total, largest); part >= 1; part--) {
    for (const rest of partitions(total - part, part)) found.push([part, ...rest]);
  }
  return found;
}

export function factorial(n: number): bigint {
  return n <= 1 ? 1n : BigInt(n) * factorial(n - 1);
}

/** The number of permutations that leave a sorted list as it is. */
export function repetitions(sorted: readonly number[]): bigint {
  let [product, run] = [1n, 0n];
  for (let i = 0; i < sorted.length; i++) {
    run = i > 0 && sorted[i] === sorted[i - 1] ? run + 1n : 1n;
    product *= run;
  }
  return product;
}
