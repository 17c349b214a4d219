import type { Narrator } from '../narrator.js';

export const CUBIC_NARRATORS: readonly Narrator[] = [];
