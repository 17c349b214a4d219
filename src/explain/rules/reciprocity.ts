import type { Narrator } from '../narrator.js';

export const RECIPROCITY_NARRATORS: readonly Narrator[] = [];
