import type { Narrator } from '../narrator.js';

export const INEQUALITY_NARRATORS: readonly Narrator[] = [];
