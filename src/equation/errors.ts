/** Input that cannot be used. The message names the cause and the place. */
export class InputError extends Error {
  override name = 'InputError';
}

export function refuseAt(column: number, cause: string): never {
  throw new InputError(`column ${column}: ${cause}`);
}
