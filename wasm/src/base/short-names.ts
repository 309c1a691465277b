/** For each of some paths, the fewest last parts that tell it from the others: mostly its file's name alone. */
export function shortNames(paths: readonly string[]): string[] {
  const endings = paths.map((path) => path.split("/").map((_, i, parts) => parts.slice(-1 - i).join("/")));
  const counts = new Map<string, number>();
  for (const ending of endings.flat()) counts.set(ending, (counts.get(ending) ?? 0) + 1);
  return endings.map((own, i) => own.find((ending) => counts.get(ending) === 1) ?? paths[i]);
}
