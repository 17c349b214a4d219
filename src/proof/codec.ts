// How the data of a step is written in JSON, and read back from input that may be hostile.
import { indices } from '../algebra/integers.js';
import { demandRoom, hold, holdOnce } from '../algebra/memory.js';
import { withExponent } from '../algebra/monomial.js';
import { Polynomial, type Term } from '../algebra/polynomial.js';
import { termBytes } from '../algebra/term-costs.js';
import { spend } from '../algebra/work.js';
import { LIMITS } from '../equation/limits.js';
import { printPolynomial } from '../equation/print.js';
import { demand, reject } from './rejection.js';

export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json | undefined };

export interface Codec<T> {
  /** `place` names the field, for the reason of a rejection. */
  read(json: unknown, place: string): T;
  write(value: T): Json | undefined;
}

export type Decoded<C> = C extends Codec<infer T> ? T : never;
export type Shape = Record<string, Codec<unknown>>;
type OptionalKeys<S extends Shape> = { [K in keyof S]: undefined extends Decoded<S[K]> ? K : never }[keyof S];
export type Fields<S extends Shape> = { readonly [K in Exclude<keyof S, OptionalKeys<S>>]: Decoded<S[K]> } & {
  readonly [K in OptionalKeys<S>]?: Decoded<S[K]>;
};

export const MAX_VARIABLES = 2 * LIMITS.variables;
const MAX_DIGITS = 1_000_000;
const MAX_EXPONENT = 100_000;
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const POSITIONS = indices(MAX_VARIABLES).map((i) => `v${i}`);

export const isObject = (json: unknown): json is Record<string, unknown> =>
  typeof json === 'object' && json !== null && !Array.isArray(json);

/** A JSON number while that is exact, and a decimal string past 2^53. */
export const integer: Codec<bigint> = {
  read(json, place) {
    if (Number.isSafeInteger(json)) return BigInt(json as number);
    demand(typeof json === 'string' && /^-?\d+$/.test(json), `${place} must be an integer`);
    demand(json.length <= MAX_DIGITS, `${place} has more than ${MAX_DIGITS} digits`);
    spend(json.length / 10);
    return BigInt(json);
  },
  write: (value) => (value >= -SAFE && value <= SAFE ? Number(value) : `${value}`),
};

function plain<T extends Json>(expected: string, accepts: (json: unknown) => boolean): Codec<T> {
  return {
    read(json, place) {
      demand(accepts(json), `${place} must be ${expected}`);
      return json as T;
    },
    write: (value) => value,
  };
}

/** A position, exponent or other small number ≥ 0. */
export const natural = plain<number>(
  'a whole number from 0 to 2^31',
  (json) => typeof json === 'number' && Number.isInteger(json) && json >= 0 && json < 2 ** 31,
);
export const flag = plain<boolean>('true or false', (json) => typeof json === 'boolean');
export const text = plain<string>('a short text', (json) => typeof json === 'string' && json.length <= 2000);
export const variableName = plain<string>(
  'a variable name',
  (json) => typeof json === 'string' && /^[A-Za-z]\w{0,99}$/.test(json),
);
export const oneOf = <const T extends string | number>(...choices: T[]): Codec<T> =>
  plain<T>(`one of ${choices.join(', ')}`, (json) => choices.includes(json as T));

const POWER = /^v(\d{1,3})(?:\^(\d{1,6}))?$/;

function readTerm(source: string, place: string): Term {
  const negative = source.startsWith('-');
  const factors = (negative ? source.slice(1) : source).split('*');
  let coefficient = 1n;
  let monomial: readonly number[] = [];
  for (let position = 0; position < factors.length; position++) {
    const match = POWER.exec(factors[position]);
    if (match) {
      const variable = Number(match[1]);
      const exponent = Number(match[2] ?? 1);
      if (variable >= MAX_VARIABLES || exponent > MAX_EXPONENT)
        reject(`${place} has too many variables or too high a power`);
      if (variable < monomial.length) reject(`${place} must list the variables of a term in order`);
      spend(variable / 20);
      monomial = withExponent(monomial, variable, exponent);
    } else {
      if (position > 0 || !/^\d+$/.test(factors[0])) reject(`${place} must be a sum of terms like 3*v0^2*v1`);
      coefficient = integer.read(factors[0], place);
    }
  }
  return { coefficient: negative ? -coefficient : coefficient, monomial };
}

/** An expanded sum such as `3*v0^2*v1 - 1`, where v0 is the goal's first variable. */
export const polynomial: Codec<Polynomial> = {
  read(json, place) {
    demand(typeof json === 'string', `${place} must be a polynomial in a string`);
    spend(json.length / 2);
    const terms = json.replaceAll(' - ', ' + -').split(' + ');
    let bytes = 0;
    const read = Polynomial.fromTerms(
      terms.map((source) => {
        const term = readTerm(source, place);
        bytes += termBytes(term.monomial.length, 1);
        demandRoom(bytes);
        return term;
      }),
    );
    return holdOnce(read, () => read.bytes);
  },
  write: (value) => printPolynomial(value, POSITIONS),
};

export function list<T>(item: Codec<T>): Codec<readonly T[]> {
  return {
    read(json, place) {
      demand(Array.isArray(json), `${place} must be a list`);
      spend(json.length);
      hold(48 * json.length);
      const values: T[] = [];
      for (let i = 0; i < json.length; i++) values.push(item.read(json[i], `${place}[${i}]`));
      return values;
    },
    write: (values) => values.map((value) => item.write(value) ?? null),
  };
}

export function optional<T>(codec: Codec<T>): Codec<T | undefined> {
  return {
    read: (json, place) => (json === undefined || json === null ? undefined : codec.read(json, place)),
    write: (value) => (value === undefined ? undefined : codec.write(value)),
  };
}

export function fields<S extends Shape>(shape: S): Codec<Fields<S>> {
  const entries = Object.entries(shape).map(([key, codec]) => ({ key, codec }));
  return {
    read(json, place) {
      demand(isObject(json), `${place} must be an object`);
      const value: Record<string, unknown> = {};
      for (const { key, codec } of entries) value[key] = codec.read(json[key], `${place}.${key}`);
      return value as Fields<S>;
    },
    write(value) {
      const json: Record<string, Json> = {};
      for (const { key, codec } of entries) {
        const written = codec.write((value as Record<string, unknown>)[key]);
        if (written !== undefined) json[key] = written;
      }
      return json;
    },
  };
}

export const point = list(integer);

/** A certificate inside a step, which the step has checked by itself. */
export const innerCertificate: Codec<Json> = { read: (json) => json as Json, write: (json) => json };
