import { admit, type Admitted, type Arrival, type KnownHome } from '@hearthwatch/pipeline';
import { HomeDirectory } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { RefusalLog } from '../refusals/refusal-log.js';
import { FloodGuard } from './flood-guard.js';

/** Admits what is good of a message, and notes the rest. */
@Injectable()
export class Intake {
  private readonly guard = new FloodGuard();

  constructor(
    private readonly homes: HomeDirectory<KnownHome>,
    private readonly refusals: RefusalLog,
  ) {}

  admit(arrival: Arrival): Admitted | undefined {
    const { home } = arrival.topic;
    return admit(arrival, this.homes.get(home), (refused) => {
      this.refusals.note(home, arrival.topicName, refused);
    });
  }

  admitUrgent(arrival: Arrival): Admitted | undefined {
    const admitted = this.admit(arrival);
    const refused = admitted && this.guard.check(admitted);
    if (!refused) return admitted;
    this.refusals.note(arrival.topic.home, arrival.topicName, refused);
    return undefined;
  }
}
