/** a + b·ω, where ω² + ω + 1 = 0. */
export type Eisenstein = readonly [a: bigint, b: bigint];

/** 1 + 2ω = √−3, the prime above 3. */
export const LAMBDA: Eisenstein = [1n, 2n];

export const plus = ([a, b]: Eisenstein, [c, d]: Eisenstein): Eisenstein => [a + c, b + d];
export const times = ([a, b]: Eisenstein, [c, d]: Eisenstein): Eisenstein => [a * c - b * d, a * d + b * (c - d)];
export const conjugate = ([a, b]: Eisenstein): Eisenstein => [a - b, -b];
export const norm = ([a, b]: Eisenstein): bigint => a * a - a * b + b * b;
export const isZero = ([a, b]: Eisenstein): boolean => a === 0n && b === 0n;
