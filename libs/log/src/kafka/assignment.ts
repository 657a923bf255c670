/** Shares partitions evenly among members, moving as few as it can: a machine that moves must be recovered. */
export function assign(partitions: number, owned: ReadonlyMap<string, readonly number[]>): Map<string, number[]> {
  const free = new Set(Array.from({ length: partitions }, (_, partition) => partition));
  const richestFirst = [...owned].sort((one, other) => other[1].length - one[1].length || (one[0] < other[0] ? -1 : 1));
  const shares = richestFirst.map(([member, had], rank) => {
    const quota = Math.floor(partitions / owned.size) + (rank < partitions % owned.size ? 1 : 0);
    const share = had.filter((partition) => free.has(partition)).slice(0, quota);
    for (const partition of share) free.delete(partition);
    return { member, quota, share };
  });
  const rest = [...free];
  return new Map(
    shares.map(({ member, quota, share }) => [member, [...share, ...rest.splice(0, quota - share.length)]]),
  );
}

/** For each member, the partitions that `assign` would add to its share if some one other member left. */
export function successions(partitions: number, shares: ReadonlyMap<string, readonly number[]>): Map<string, number[]> {
  const inherited = new Map([...shares.keys()].map((member) => [member, [] as number[]]));
  for (const [leaver, left] of shares) {
    for (const [member, share] of assign(partitions, new Map([...shares].filter(([other]) => other !== leaver)))) {
      inherited.get(member)?.push(...share.filter((partition) => left.includes(partition)));
    }
  }
  return inherited;
}
