import { admit, type Admitted, type Arrival, type KnownHome } from '@hearthwatch/pipeline';
import { HomeDirectory } from '@hearthwatch/service-kit';
import { Injectable } from '@nestjs/common';
import { RefusalLog } from '../refusals/refusal-log.js';

/** Admits what is good of a message, and notes the rest. */
@Injectable()
export class Intake {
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
}
