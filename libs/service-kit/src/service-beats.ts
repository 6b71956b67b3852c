import { create } from '@bufbuild/protobuf';
import { ServiceBeatSchema, topics } from '@hearthwatch/events';
import { causeOf } from './logger.js';
import type { Platform } from './platform.js';
import type { Service } from './services.js';
import type { Stoppable } from './stoppable.js';
import { every } from './ticker.js';

const SERVICE_BEAT_MS = 5000;
export const SERVICE_DOWN_AFTER_MS = 4 * SERVICE_BEAT_MS;

/** While this process is ready it says so on the bus. Caregivers are shown who has stopped. */
export async function beatFor(
  services: readonly Service[],
  platform: Platform,
): Promise<Stoppable> {
  const { bus, clock, health, logger } = platform;
  const beat = async (): Promise<void> => {
    if ((await health.failing('ready')).length > 0) return;
    const timeMs = clock.nowMs();
    const beats = services.map((home) => create(ServiceBeatSchema, { home, timeMs }));
    await bus.publish(topics.serviceBeats, beats);
  };
  await beat().catch((error: unknown) => {
    logger.warn('The first sign of life was not sent', { cause: causeOf(error) });
  });
  return every(SERVICE_BEAT_MS, 'service-beats', logger, beat);
}
