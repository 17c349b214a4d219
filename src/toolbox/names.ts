const PREFERRED = [...'uvwstrabcdefghjkmnpq'];

/** `count` names for new variables, none of them among those taken. */
export function freshNames(taken: readonly string[], count: number): string[] {
  const names = PREFERRED.filter((name) => !taken.includes(name)).slice(0, count);
  for (let i = 1; names.length < count; i++) if (!taken.includes(`u_${i}`)) names.push(`u_${i}`);
  return names;
}

export const freshName = (taken: readonly string[]): string => freshNames(taken, 1)[0];
