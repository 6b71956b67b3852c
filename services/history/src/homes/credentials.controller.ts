import { hashSecret, mqttUsername, newSecret } from '@hearthwatch/database';
import { BrokerLogins } from '@hearthwatch/mqtt-link';
import { Clock } from '@hearthwatch/service-kit';
import { Controller, Param, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Operation } from '../http/operation.js';
import { HomeEdits } from './home-edits.js';
import { requireHome } from './stored-home.js';

const credentialsSchema = z.object({ username: z.string(), password: z.string() });

@ApiTags('Homes')
@Controller('v1/homes/:home/credentials')
export class CredentialsController {
  constructor(
    private readonly edits: HomeEdits,
    private readonly broker: BrokerLogins,
    private readonly clock: Clock,
  ) {}

  @Post()
  @Operation({
    summary: "Make a new MQTT login for a home's devices",
    description: 'The password is shown once. The old login stops working and is disconnected.',
    access: 'devices:manage',
    returns: credentialsSchema,
    status: 201,
  })
  async create(@Param('home') homeId: string): Promise<z.infer<typeof credentialsSchema>> {
    const login = { username: mqttUsername(homeId), password: newSecret() };
    const row = {
      passwordHash: hashSecret(login.password),
      createdAt: new Date(this.clock.nowMs()),
    };
    await this.edits.locked(async (tx) => {
      await requireHome(tx, homeId);
      await tx.mqttLogin.upsert({
        where: { homeId },
        create: { homeId, ...row },
        update: row,
      });
    });
    await this.broker.replace({ home: homeId, ...login });
    return login;
  }
}
