import type { Narrator } from '../narrator.js';

export const EXTERNAL_NARRATORS: readonly Narrator[] = [];
