import type { Home } from '@hearthwatch/home';

/** What a device's message is checked against. */
export interface KnownHome {
  readonly id: string;
  readonly updatedAtMs: number;
  readonly anchors: ReadonlySet<string>;
  readonly residentByWatch: ReadonlyMap<string, string>;
}

export function knownHome(home: Home, updatedAtMs: number): KnownHome {
  return {
    id: home.id,
    updatedAtMs,
    anchors: new Set(home.anchors.map((anchor) => anchor.id)),
    residentByWatch: new Map(watchWearers(home)),
  };
}

export function watchWearers(home: Home): [watch: string, resident: string][] {
  return (home.residents ?? []).flatMap(({ id, watch }) =>
    watch === undefined ? [] : [[watch, id]],
  );
}
