/** Spreadsheets drop leading zeros and change case, which would make a twin of what is there. */
export function likenessOf(id: string): string {
  return id.toLowerCase().replace(/^0+/, '');
}

export function tooLike(known: string): string {
  return `differs from "${known}" only in case or leading zeros; write it the same, or if it is another, enter it in the console`;
}

export class LookAlikes {
  private readonly idByLikeness: Map<string, string>;

  constructor(ids: readonly string[]) {
    this.idByLikeness = new Map(ids.map((id) => [likenessOf(id), id]));
  }

  /** Takes in a new id, or gives the one that it is too like. */
  admit(id: string): string | undefined {
    const known = this.idByLikeness.get(likenessOf(id));
    if (known === undefined) this.idByLikeness.set(likenessOf(id), id);
    return known === id ? undefined : known;
  }
}
