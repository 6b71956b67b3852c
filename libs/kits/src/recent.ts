/** Far more than a home has, and few enough that ids made up by line noise cannot fill memory. */
export const MOST_DEVICES = 1024;

/** A map by device id that forgets whichever was set longest ago. */
export class Recent<T> extends Map<string, T> {
  override set(id: string, value: T): this {
    this.delete(id);
    const [oldest] = this.keys();
    if (this.size >= MOST_DEVICES && oldest !== undefined) this.delete(oldest);
    return super.set(id, value);
  }

  /** Stores the value, and says whether it was there already. */
  repeats(id: string, value: T): boolean {
    const isSame = this.get(id) === value;
    this.set(id, value);
    return isSame;
  }
}
