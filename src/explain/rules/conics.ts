import type { Narrator } from '../narrator.js';

export const CONICS_NARRATORS: readonly Narrator[] = [];
