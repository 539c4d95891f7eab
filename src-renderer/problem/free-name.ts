/** The first of the wishes that is not taken, or else the first with a number after it. */
export function freeName(wishes: string[], taken: string[]): string {
  let name = wishes.find((wish) => !taken.includes(wish));
  for (let count = 2; name === undefined; count++)
    if (!taken.includes(`${wishes[0]}${count}`)) name = `${wishes[0]}${count}`;
  return name;
}
