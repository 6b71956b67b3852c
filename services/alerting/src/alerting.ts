import { Database } from '@hearthwatch/database';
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
import { CallsController } from './calls.controller.js';
import { RuleStateRepository } from './rule-state.repository.js';
import { RulesController } from './rules.controller.js';
import { RULES_GROUP, RulesService } from './rules.service.js';

const TICK_MS = 1000;

@Module({
  controllers: [CallsController, RulesController],
  providers: [RulesService, RuleStateRepository],
})
class AlertingModule {}

export async function startAlerting(
  platform: Platform,
  { database }: { database: Database },
  running: StopList,
): Promise<void> {
  const { bus, logger } = platform;
  const homes = new HomeDirectory((read) => read());
  running.add(await homes.follow(bus));
  const module = rootModule(AlertingModule, platform, [
    { provide: Database, useValue: database },
    { provide: HomeDirectory, useValue: homes },
  ]);
  const app = running.add(await startMicroservice(module, new BusServer(bus), logger));
  const rules = app.get(RulesService);
  const lastRun = platform.metrics.gauge(
    'rules_last_run_timestamp_seconds',
    'When the rules last ran on the clock with their input up to date.',
  );
  const tick = async (): Promise<void> => {
    await rules.onTick();
    if (bus.assignment(RULES_GROUP).current) lastRun.setToCurrentTime();
  };
  running.add(rules);
  running.add(every(TICK_MS, 'rules', logger, tick));
}
