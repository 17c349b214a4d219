import type { Narrator } from '../narrator.js';

export const CURVES_NARRATORS: readonly Narrator[] = [];
