import { SERVICES, type Service } from '@hearthwatch/service-kit/services';
import { Argument, Command } from 'commander';
import { hostOption, httpPortOption, opsPortOption } from '../runtime/flags.js';

export interface ServiceFlags {
  readonly host: string;
  readonly httpPort: number;
  readonly opsPort?: number;
}

export function serviceCommand(): Command {
  return new Command('service')
    .description('run one service of a cluster; the environment names its back ends')
    .addArgument(new Argument('<name>').choices(SERVICES))
    .addOption(hostOption())
    .addOption(httpPortOption())
    .addOption(opsPortOption())
    .action(async (name: Service, flags: ServiceFlags) => {
      const { runService } = await import('./service.js');
      await runService(name, flags);
    });
}
