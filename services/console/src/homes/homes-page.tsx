import { useDeferredValue, useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import { isTrusted, type Alert } from '../live/live-state.js';
import { useNow } from '../live/server-clock.js';
import { useLive } from '../live/use-live.js';
import { useAllowed } from '../login/me.js';
import { LongList } from '../ui/long-list.js';
import { Empty, Loaded } from '../ui/states.js';
import { counted } from '../ui/words.js';
import { matching, standingOf, UNTROUBLED_RANK, worstFirst, type Overview } from './glance.js';
import { HomeTile } from './home-tile.js';
import { useOverview } from './use-overview.js';
import './homes.css';

const REFRESH_MS = 5000;

function unresolvedByHome(alerts: Iterable<Alert>): Map<string, Alert[]> {
  const byHome = new Map<string, Alert[]>();
  for (const alert of alerts) {
    if (alert.state !== 'resolved')
      byHome.set(alert.home, [...(byHome.get(alert.home) ?? []), alert]);
  }
  return byHome;
}

function Homes({ homes, isFresh }: { homes: Overview[]; isFresh: boolean }): ReactNode {
  const [typed, setTyped] = useState('');
  const search = useDeferredValue(typed);
  const nowMs = useNow(REFRESH_MS);
  const isKnown = useLive(isTrusted) && isFresh;
  const alerts = unresolvedByHome(useLive((state) => state.alerts).values());
  const judged = homes.map((home) => ({
    ...home,
    standing: standingOf(home, alerts.get(home.id) ?? [], isKnown, nowMs),
  }));
  const found = worstFirst(matching(judged, search));
  const troubled = judged.filter(({ standing }) => standing.rank < UNTROUBLED_RANK).length;
  return (
    <>
      <input
        type="search"
        aria-label="Search homes and residents"
        placeholder="Search homes and residents"
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      <p className="muted" role="status">
        {search && `${found.length} of `}
        {counted(homes.length, 'home')}
        {!search && troubled > 0 && `, ${troubled} to look at`}
      </p>
      {found.length === 0 && <Empty>No home or resident matches.</Empty>}
      <LongList items={found} step={60} className="tiles">
        {(home) => <HomeTile home={home} nowMs={nowMs} />}
      </LongList>
    </>
  );
}

export function HomesPage(): ReactNode {
  const mayAdd = useAllowed('homes:manage');
  const mayImport = useAllowed('devices:manage');
  const query = useOverview(REFRESH_MS);
  const none = mayAdd ? 'There are no homes yet.' : 'You have been given no homes. Ask an admin.';
  return (
    <>
      <title>Homes · Hearthwatch</title>
      <div className="row spread">
        <h1>Homes</h1>
        <div className="row">
          {mayImport && (
            <Link className="button" to="/import">
              Import lists
            </Link>
          )}
          {mayAdd && (
            <Link className="button" to="/homes/new">
              Add a home
            </Link>
          )}
        </div>
      </div>
      <Loaded query={query}>
        {(homes) =>
          homes.length > 0 ? (
            <Homes homes={homes} isFresh={!query.isError} />
          ) : (
            <Empty>{none}</Empty>
          )
        }
      </Loaded>
    </>
  );
}
