// A record keeps its names apart as strings. In a formula they must also look different, or a true claim reads as a false one.
import { isShortName } from '../../equation/names.js';
import { spelling } from '../../proof/descriptions/naming.js';
import { freshName } from '../../toolbox/names.js';
import type { Names } from '../math.js';

/** Two names that would be printed alike, as x1 and x_1 are. */
export function alikeNames(names: Names): Names | undefined {
  const spellings = names.map(spelling);
  const later = spellings.findIndex((spelt, i) => spellings.indexOf(spelt) < i);
  return later < 0 ? undefined : [names[spellings.indexOf(spellings[later])], names[later]];
}

/** The parameters, with a new name for each that could be read as a variable, as another parameter, or as a product. */
export function clearParameters(parameters: Names, variables: Names): string[] {
  const used = variables.map(spelling);
  const reserved = parameters.map(spelling);
  return parameters.map((name) => {
    const clear = isShortName(name) && !used.includes(spelling(name)) ? name : freshName([...used, ...reserved]);
    used.push(spelling(clear));
    return clear;
  });
}
