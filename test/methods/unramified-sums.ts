import { localPoints } from '../../src/methods/brauer-manin/local-points.js';
import { UnramifiedSums } from '../../src/methods/brauer-manin/unramified.js';

/** A combination of the unramified sums that the points at these primes tell apart. */
export function sumOf(equation, size, primes: bigint[], factor: (position: number) => number) {
  const finite = primes.map((p) => [p, localPoints(equation, p, BigInt(size.power) % p === 0n)]);
  const group = new UnramifiedSums(
    equation,
    { parabolas: 0, hyperbolas: 0, reserve: 0, pairedUpTo: 0, ...size },
    { real: [], finite },
    [],
  );
  return group.sumWith(group.values.flat()[0].map((_, position) => factor(position)));
}
