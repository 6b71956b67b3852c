import { Cache } from '@hearthwatch/cache';
import { Database } from '@hearthwatch/database';
import { HEARD_EVERY_MS } from '@hearthwatch/rules';
import {
  BusServer,
  every,
  HomeDirectory,
  rootModule,
  startMicroservice,
  type Platform,
  type StopList,
} from '@hearthwatch/service-kit';
import { Module } from '@nestjs/common';
import { AnchorMaps } from './anchor-maps.js';
import { HeardService } from './heard.service.js';
import { PositionSender } from './position-sender.js';
import { RangingController } from './ranging.controller.js';
import { RoundsService } from './rounds.service.js';
import { LocalSolver, SolverLink, SolverThread } from './solving/solver-link.js';

const CLOSE_ROUNDS_MS = 50;
const NEW_DEVICES_MS = 2000;

@Module({ controllers: [RangingController], providers: [AnchorMaps, HeardService, RoundsService] })
class PositioningModule {}

export interface PositioningBackEnds {
  readonly cache: Cache;
  readonly database: Database;
  /** With this, rounds are solved on a thread of their own. */
  readonly solverScript?: URL;
}

export async function startPositioning(
  platform: Platform,
  { cache, database, solverScript }: PositioningBackEnds,
  running: StopList,
): Promise<void> {
  const { bus, logger } = platform;
  const homes = new HomeDirectory(() => undefined);
  running.add(await homes.follow(bus));
  const sender = running.add(new PositionSender(bus));
  const solver = running.add(solverScript ? new SolverThread(solverScript) : new LocalSolver());
  const module = rootModule(PositioningModule, platform, [
    { provide: PositionSender, useValue: sender },
    { provide: SolverLink, useValue: solver },
    { provide: Cache, useValue: cache },
    { provide: Database, useValue: database },
    { provide: HomeDirectory, useValue: homes },
  ]);
  const app = running.add(await startMicroservice(module, new BusServer(bus), logger));
  const rounds = app.get(RoundsService);
  running.add(every(CLOSE_ROUNDS_MS, 'rounds', logger, () => rounds.closeOverdue()));
  const heard = app.get(HeardService);
  running.add(every(HEARD_EVERY_MS, 'heard', logger, () => heard.publish()));
  running.add(every(NEW_DEVICES_MS, 'new-devices', logger, () => heard.publishNews()));
  running.add(heard);
}
