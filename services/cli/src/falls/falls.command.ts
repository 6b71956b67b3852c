import { Command } from 'commander';
import { onTerminal } from '../terminal.js';

export function fallsCommand(): Command {
  return new Command('falls')
    .description('print the falls in a recording of wrist acceleration, as CSV')
    .argument('<samples.csv>', 'watch, time_ms, ax_g, ay_g, az_g; it may be gzipped')
    .action(async (samplesPath: string) => {
      const { falls } = await import('./falls.js');
      const { badRows } = await onTerminal((terminal) =>
        falls(
          samplesPath,
          terminal.output(),
          terminal.warn,
          terminal.progress('Looking for falls'),
        ),
      );
      if (badRows > 0) process.exitCode = 1;
    });
}
