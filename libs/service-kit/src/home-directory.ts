import type { Bus } from '@hearthwatch/bus';
import { topics, type HomeConfig } from '@hearthwatch/events';
import type { Home } from '@hearthwatch/home';
import type { Stoppable } from './stoppable.js';

/** What a service needs of every home, kept up to date from the bus. */
export class HomeDirectory<Kept> {
  private readonly homes = new Map<string, Kept>();
  private readonly versions = new Map<string, number>();

  /** A whole document is hundreds of objects for the garbage collector to visit, so keep little. */
  constructor(private readonly keep: (read: () => Home, updatedAtMs: number) => Kept) {}

  /** Resolves when the directory is complete. */
  follow(bus: Bus): Promise<Stoppable> {
    return bus.follow(topics.homes, (config) => {
      this.update(config);
    });
  }

  get(id: string): Kept | undefined {
    return this.homes.get(id);
  }

  ids(): string[] {
    return [...this.homes.keys()];
  }

  private update({ home: id, updatedAtMs, documentJson, deleted }: HomeConfig): void {
    if (deleted) {
      this.homes.delete(id);
      this.versions.delete(id);
    } else if (this.versions.get(id) !== updatedAtMs) {
      // History checked the document before it stored it.
      const read = (): Home => JSON.parse(documentJson) as Home;
      this.homes.set(id, this.keep(read, updatedAtMs));
      this.versions.set(id, updatedAtMs);
    }
  }
}
