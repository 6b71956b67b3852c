import { InputError } from '@hearthwatch/validation';
import { Command } from 'commander';
import { backupCommand, restoreCommand } from './backup/backup.command.js';
import { bridgeCommand } from './bridge/bridge.command.js';
import { calibrateCommand } from './calibrate/calibrate.command.js';
import { demoCommand } from './demo/demo.command.js';
import { doctorCommand } from './doctor/doctor.command.js';
import { fallsCommand } from './falls/falls.command.js';
import { importCommand } from './import/import.command.js';
import { locateCommand } from './locate/locate.command.js';
import { mosquittoSecurityCommand } from './mosquitto/mosquitto-security.command.js';
import { openApiCommand } from './openapi/openapi.command.js';
import { recordCommand } from './record/record.command.js';
import { replayCommand } from './replay/replay.command.js';
import { planCommand } from './plan/plan.command.js';
import { serveCommand } from './serve/serve.command.js';
import { serviceCommand } from './service/service.command.js';
import { productVersion } from './installation.js';

const program = new Command('hearthwatch')
  .description('Self-hosted monitoring for elderly people living at home.')
  .version(productVersion())
  .addCommand(demoCommand())
  .addCommand(serveCommand())
  .addCommand(serviceCommand())
  .addCommand(importCommand())
  .addCommand(doctorCommand())
  .addCommand(backupCommand())
  .addCommand(restoreCommand())
  .addCommand(mosquittoSecurityCommand())
  .addCommand(openApiCommand())
  .addCommand(calibrateCommand())
  .addCommand(planCommand())
  .addCommand(fallsCommand())
  .addCommand(bridgeCommand())
  .addCommand(recordCommand())
  .addCommand(replayCommand())
  .addCommand(locateCommand());

try {
  await program.parseAsync();
} catch (error) {
  console.error(error instanceof InputError ? `hearthwatch: ${error.message}` : error);
  // Whatever had started has been stopped; a stray handle must not keep a failed run alive.
  process.stdout.write('', () => process.stderr.write('', () => process.exit(1)));
}
