import { ContactsController } from '../contacts/contacts.controller.js';
import { ContactsService } from '../contacts/contacts.service.js';
import { DeliveriesController } from '../contacts/deliveries.controller.js';
import { Ladder } from '../escalation/ladder.js';
import { MessagesController } from '../messages/messages.controller.js';
import { MessagesService } from '../messages/messages.service.js';
import { ModesController } from '../modes/modes.controller.js';
import { ModesService } from '../modes/modes.service.js';
import { BeatsConsumer } from '../status/beats.consumer.js';
import { StatusController } from '../status/status.controller.js';
import { StatusService } from '../status/status.service.js';
import { LocationFeed } from '../stream/location-feed.js';
import { StreamFeed } from '../stream/stream-feed.js';
import { StreamPulse } from '../stream/stream-pulse.js';
import { StreamController } from '../stream/stream.controller.js';
import { StreamService } from '../stream/stream.service.js';
import { AlertLedger } from './alert-ledger.js';
import { AlertsController } from './alerts.controller.js';
import { AlertsService } from './alerts.service.js';
import { FindingsConsumer } from './findings.consumer.js';
import { ResponsesService } from './responses.service.js';

/** The parts that take a finding to a person, and their answer back. */
export const responding = {
  controllers: [
    AlertsController,
    FindingsConsumer,
    StreamController,
    ModesController,
    MessagesController,
    ContactsController,
    DeliveriesController,
    StatusController,
    BeatsConsumer,
  ],
  providers: [
    AlertLedger,
    AlertsService,
    ContactsService,
    Ladder,
    MessagesService,
    ModesService,
    ResponsesService,
    StatusService,
    LocationFeed,
    StreamFeed,
    StreamPulse,
    StreamService,
  ],
};
