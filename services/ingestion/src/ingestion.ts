import { DeviceLink } from '@hearthwatch/mqtt-link';
import { knownHome } from '@hearthwatch/pipeline';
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
import { CommandsController } from './downlink/commands.controller.js';
import { RefusalLog } from './refusals/refusal-log.js';
import { Intake } from './uplink/intake.js';
import { UplinkController } from './uplink/uplink.controller.js';
import { UplinkServer } from './uplink/uplink-server.js';

const PUBLISH_REFUSALS_MS = 250;

@Module({ controllers: [UplinkController], providers: [Intake] })
class UplinkModule {}

@Module({ controllers: [CommandsController] })
class DownlinkModule {}

export async function startIngestion(
  platform: Platform,
  { link }: { link: DeviceLink },
  running: StopList,
): Promise<void> {
  const { bus, logger } = platform;
  const homes = new HomeDirectory((read, updatedAtMs) => knownHome(read(), updatedAtMs));
  const refusals = new RefusalLog(platform);
  const own = [
    { provide: DeviceLink, useValue: link },
    { provide: HomeDirectory, useValue: homes },
    { provide: RefusalLog, useValue: refusals },
  ];
  platform.health.add('ready', 'mqtt', () => link.isListening());
  running.add(await homes.follow(bus));
  running.add(every(PUBLISH_REFUSALS_MS, 'refusals', logger, () => refusals.publish()));

  const downlink = rootModule(DownlinkModule, platform, own);
  running.add(await startMicroservice(downlink, new BusServer(bus), logger));
  const uplink = rootModule(UplinkModule, platform, own);
  running.add(
    await startMicroservice(uplink, new UplinkServer(platform, link, homes, refusals), logger),
  );
}
