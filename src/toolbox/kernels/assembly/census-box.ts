// Finds the constants c for which Q + c has a zero in a box. The last variables span a block of points, on which each
// monomial is tabulated once, so that a point of the other variables costs a few vector products for each block.
// Values wrap at 32 bits, and each hit is confirmed exactly.

const MAX_TERMS = 512;
const MAX_VARIABLES = 16;
const MAX_BLOCK = 1024;
const TABLE_BYTES = 4 * MAX_BLOCK;
// The bounds on size and length leave a polynomial in a block's variables fewer distinct monomials than this.
const MAX_TABLES = 256;

const COEFFICIENTS = memory.data(4 * MAX_TERMS, 16);
const EXPONENTS = memory.data(MAX_TERMS * MAX_VARIABLES, 16);
const WANTED = memory.data(1 << 15, 16);
const POINT = memory.data(4 * MAX_VARIABLES, 16);
const TABLE_OF_TERM = memory.data(4 * MAX_TERMS, 16);
const TERM_OF_TABLE = memory.data(4 * MAX_TABLES, 16);
const WEIGHTS = memory.data(4 * MAX_TABLES, 16);
const VALUES = memory.data(TABLE_BYTES, 16);
const TABLES = memory.data(MAX_TABLES * TABLE_BYTES, 16);

export const coefficientsAddress = COEFFICIENTS;
export const exponentsAddress = EXPONENTS;
export const wantedAddress = WANTED;

let terms = 0;
let variables = 0;
let outer = 0;
let side = 0;

function at(array: usize, index: i32): i32 {
  return load<i32>(array + 4 * index);
}

function put(array: usize, index: i32, value: i32): void {
  store<i32>(array + 4 * index, value);
}

function exponent(term: i32, variable: i32): i32 {
  return load<u8>(EXPONENTS + term * MAX_VARIABLES + variable);
}

/** 0, 1, −1, 2, −2, … */
function coordinate(index: i32): i32 {
  return index & 1 ? (index + 1) >> 1 : -(index >> 1);
}

function sharesTable(term: i32, other: i32): bool {
  for (let v = outer; v < variables; v++) if (exponent(term, v) !== exponent(other, v)) return false;
  return true;
}

function tabulate(term: i32, table: usize): void {
  put(table, 0, 1);
  let filled = 1;
  for (let v = outer; v < variables; v++) {
    for (let index = side - 1; index >= 0; index--) {
      let power = 1;
      for (let e = exponent(term, v); e > 0; e--) power *= coordinate(index);
      for (let i = 0; i < filled; i++) put(table, index * filled + i, power * at(table, i));
    }
    filled *= side;
  }
  // Spare lanes repeat the first point.
  for (; filled & 3; filled++) put(table, filled, at(table, 0));
}

/** Exact while the terms stay below 2^100: the sum is right modulo 2^64, and its estimate shows that it is small. */
function isZero(position: i32, constant: i32): bool {
  let rest = position;
  for (let v = outer; v < variables; v++) {
    put(POINT, v, coordinate(rest % side));
    rest /= side;
  }
  let wrapped = <i64>constant;
  let estimate: f64 = 0;
  for (let term = 0; term < terms; term++) {
    let product = <i64>at(COEFFICIENTS, term);
    let rough = <f64>product;
    for (let v = 0; v < variables; v++) {
      for (let e = exponent(term, v); e > 0; e--) {
        product *= at(POINT, v);
        rough *= at(POINT, v);
      }
    }
    wrapped += product;
    estimate += rough;
  }
  return wrapped === 0 && abs(estimate) < 4e18;
}

function weigh(tables: i32): void {
  for (let table = 0; table < tables; table++) put(WEIGHTS, table, 0);
  for (let term = 0; term < terms; term++) {
    let product = at(COEFFICIENTS, term);
    for (let v = 0; v < outer; v++) for (let e = exponent(term, v); e > 0; e--) product *= at(POINT, v);
    const table = at(TABLE_OF_TERM, term);
    put(WEIGHTS, table, at(WEIGHTS, table) + product);
  }
}

function advance(radius: i32): bool {
  for (let v = 0; v < outer; v++) {
    const value = at(POINT, v);
    put(POINT, v, value === -radius ? 0 : value > 0 ? -value : 1 - value);
    if (value !== -radius) return true;
  }
  return false;
}

/** Clears the flag of each wanted constant, from 1 to `largest`, that has a zero. Returns how many are still wanted. */
export function scan(termCount: i32, variableCount: i32, radius: i32, largest: i32, wanted: i32): i32 {
  terms = termCount;
  variables = variableCount;
  side = 2 * radius + 1;
  let block = 1;
  for (outer = variables; outer > 0 && block * side <= MAX_BLOCK; outer--) block *= side;
  let tables = 0;
  for (let term = 0; term < terms; term++) {
    let table = 0;
    while (table < tables && !sharesTable(term, at(TERM_OF_TABLE, table))) table++;
    if (table === tables) {
      put(TERM_OF_TABLE, tables++, term);
      tabulate(term, TABLES + table * TABLE_BYTES);
    }
    put(TABLE_OF_TERM, term, table);
  }
  for (let v = 0; v < outer; v++) put(POINT, v, 0);
  const bytes = <usize>(4 * ((block + 3) & ~3));
  let left = wanted;
  let low = 1;
  let high = largest;
  do {
    while (!load<u8>(WANTED + low)) low++;
    while (!load<u8>(WANTED + high)) high--;
    weigh(tables);
    // With `high` added, a value that meets a wanted constant lies between 0 and high − low.
    const shift = i32x4.splat(high);
    for (let offset: usize = 0; offset < bytes; offset += 16) v128.store(VALUES + offset, shift);
    for (let table = 0; table < tables; table++) {
      const weight = i32x4.splat(at(WEIGHTS, table));
      const start = TABLES + table * TABLE_BYTES;
      for (let offset: usize = 0; offset < bytes; offset += 16) {
        v128.store(
          VALUES + offset,
          i32x4.add(v128.load(VALUES + offset), i32x4.mul(weight, v128.load(start + offset))),
        );
      }
    }
    const range = i32x4.splat(high - low);
    for (let offset: usize = 0; offset < bytes; offset += 16) {
      for (let lanes = i32x4.bitmask(i32x4.le_u(v128.load(VALUES + offset), range)); lanes; lanes &= lanes - 1) {
        const position = <i32>(offset >> 2) + ctz(lanes);
        const constant = high - at(VALUES, position);
        if (!load<u8>(WANTED + constant) || !isZero(position, constant)) continue;
        store<u8>(WANTED + constant, 0);
        if (--left === 0) return 0;
      }
    }
  } while (advance(radius));
  return left;
}
