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

  /** Resolves once the message is stored or refused. */
  async admitUrgent(arrival: Arrival, store: (admitted: Admitted) => Promise<void>): Promise<void> {
    const admitted = this.admit(arrival);
    const refused = admitted && (await this.guard.pass(admitted, () => store(admitted)));
    if (refused) this.refusals.note(arrival.topic.home, arrival.topicName, refused);
  }
}
