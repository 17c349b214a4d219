// Effort is counted in steps, so that results do not depend on the machine. A step is roughly a microsecond's work.
// The count is ambient, which is safe because all of the mathematics is synchronous.

export class OutOfSteps {}

/** Thrown through every budget when the wall clock stops a computation. */
export class Timeout extends Error {}

const STEPS_BETWEEN_CLOCK_READS = 2000;
// Counting in whole 1024ths keeps sums exact, so a budget ends at the same place whatever was spent before it.
const TICKS = 1024;

// A field holds a double in place, where a variable would allocate one at each charge.
const meter = { spent: 0, limit: Infinity, deadline: Infinity, nextClockRead: 0 };
let onClockRead: (() => void) | undefined;

function setMeter(spent: number, limit: number, deadline: number, nextClockRead: number): void {
  meter.spent = spent;
  meter.limit = limit;
  meter.deadline = deadline;
  meter.nextClockRead = nextClockRead;
}

function readClock(): void {
  meter.nextClockRead = meter.spent + STEPS_BETWEEN_CLOCK_READS * TICKS;
  onClockRead?.();
  if (meter.deadline !== Infinity && performance.now() > meter.deadline) throw new Timeout();
}

/** Charges work to the current budget. Call it before the work, so that an impossible task is refused at once. */
export function spend(steps: number): void {
  const total = meter.spent + Math.ceil(steps * TICKS);
  if (!(total <= meter.limit)) throw new OutOfSteps();
  meter.spent = total;
  if (total >= meter.nextClockRead) readClock();
}

export const stepsSpent = (): number => meter.spent / TICKS;
export const stepsLeft = (): number => (meter.limit - meter.spent) / TICKS;
export const secondsLeft = (): number => (meter.deadline - performance.now()) / 1000;

/** The task's result, or undefined if it needs more steps than given. An outer budget that ends first passes through. */
export function within<T>(steps: number, task: () => T): T | undefined {
  const outer = meter.limit;
  const own = meter.spent + Math.ceil(steps * TICKS);
  if (own >= outer) return task();
  meter.limit = own;
  try {
    return task();
  } catch (error) {
    if (error instanceof OutOfSteps) return undefined;
    throw error;
  } finally {
    meter.limit = outer;
  }
}

/** Runs a task on a count of its own, which no outer budget sees: for whole solves, and for filling caches. */
export function unmetered<T>(task: () => T, seconds = Infinity): T {
  const { spent, limit, deadline, nextClockRead } = meter;
  setMeter(0, Infinity, seconds === Infinity ? seconds : performance.now() + seconds * 1000, 0);
  try {
    return task();
  } finally {
    setMeter(spent, limit, deadline, nextClockRead);
  }
}

/** Runs a task, and calls `pulse` every few milliseconds of it. No timer could fire meanwhile. */
export function withPulse<T>(pulse: (() => void) | undefined, task: () => T): T {
  const outer = onClockRead;
  onClockRead = pulse ?? outer;
  try {
    return task();
  } finally {
    onClockRead = outer;
  }
}

/** As `within`, on a part of the steps that are left. */
export const share = <T>(part: number, task: () => T): T | undefined => within(stepsLeft() * part, task);
