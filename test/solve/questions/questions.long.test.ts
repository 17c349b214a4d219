import { expect, it } from 'vitest';
import { corpus } from '../../support.js';
import { listed } from './listed.js';

it.each(corpus('questions', 'bounded', 'exponential', 'unit-fractions'))(
  'counts $equation',
  ({ equation, over, count }) => {
    expect(listed(equation, over)).toHaveLength(count);
  },
);
