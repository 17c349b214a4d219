import { threadId } from 'node:worker_threads';
import { spend } from '../../src/algebra/work.js';
import type { Task } from '../../src/methods/method.js';

export interface Errand {
  readonly value: number;
  readonly steps: number;
}

const nap = (): unknown => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);

export const errand: Task<Errand, { value: number; thread: number }> = {
  name: 'errand',
  run({ value, steps }) {
    if (value < 0) throw new Error('negative errand');
    for (let left = steps; left > 0; left -= 3000) {
      spend(Math.min(left, 3000));
      nap();
    }
    return { value, thread: threadId };
  },
};

export const TASKS = [errand];
