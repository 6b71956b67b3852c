import { SERVICES, type Service } from '@hearthwatch/service-kit/services';
import { Argument, Command } from 'commander';
import { dataDirOption, opsPortOption, withListenFlags } from '../runtime/flags.js';
import type { ServeFlags } from '../serve/serve.command.js';

export function doctorCommand(): Command {
  const service = new Argument('[service]', 'check for this service of a cluster, not for serve');
  return withListenFlags(new Command('doctor'))
    .description('check the settings and back ends, and say what to fix; it changes nothing')
    .addArgument(service.choices(SERVICES))
    .addOption(dataDirOption())
    .addOption(opsPortOption())
    .action(async (name: Service | undefined, flags: ServeFlags) => {
      const { doctor } = await import('./doctor.js');
      await doctor(name, flags);
    });
}
