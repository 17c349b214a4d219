// Imported from the host, under this file's name.
declare function charge(nanoseconds: f64): void;
declare function survivor(u: f64, v: f64, isCofactor: bool): bool;

let owed: i32 = 0;
/** The host has seen enough. */
export let stopped = false;

export function begin(): void {
  owed = 0;
  stopped = false;
}

export function settle(): void {
  const amount = owed;
  owed = 0;
  charge(amount);
}

/** Counts work by its usual cost. When the budget ends, the host throws through the kernel. */
export function work(nanoseconds: i32): void {
  owed += nanoseconds;
  if (owed > 500_000) settle();
}

export function report(u: i64, v: i64, isCofactor: bool): void {
  if (!stopped) stopped = survivor(f64(u), f64(v), isCofactor);
}
