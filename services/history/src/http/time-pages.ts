type Direction = 'asc' | 'desc';
type Bound<T> = Partial<Record<'lt' | 'lte' | 'gt' | 'gte', T>>;
type OnTime<C extends string> = Partial<Record<C, Bound<Date>>>;

export interface TimePage<C extends string> {
  /** Only `AND`, so that it can be spread beside any other conditions. */
  readonly where: { AND: (OnTime<C> | { OR: (OnTime<C> | { id: Bound<string> })[] })[] };
  readonly orderBy: [Record<C, Direction>, { id: Direction }];
  readonly take: number;
}

/** The Prisma arguments for a page of rows by a time and then by id, with `timeAndId` as the cursor. */
export function timePage<C extends string>(
  column: C,
  direction: Direction,
  limit: number,
  cursor: [Date, string] | undefined,
): TimePage<C> {
  const onColumn = <T>(value: T): Record<C, T> => ({ [column]: value }) as Record<C, T>;
  const beyond = direction === 'asc' ? 'gt' : 'lt';
  const after = cursor && [
    // The OR alone would not tell Postgres where in the index to start.
    onColumn({ [`${beyond}e`]: cursor[0] }),
    { OR: [onColumn({ [beyond]: cursor[0] }), { id: { [beyond]: cursor[1] } }] },
  ];
  return {
    where: { AND: after ?? [] },
    orderBy: [onColumn(direction), { id: direction }],
    take: limit + 1,
  };
}
