import { Command } from 'commander';
import { onTerminal } from '../terminal.js';

export function calibrateCommand(): Command {
  return new Command('calibrate')
    .description("fit the anchors' offsets from a few known spots, and print the corrected home")
    .argument('<reports.csv>', 'a recording of anchor reports, as for locate')
    .argument('<spots.csv>', 'x_m and y_m, for a watch, for from_ms to to_ms, or for one time_ms')
    .requiredOption('--home <home.json>', 'the home that the recording was made in')
    .action(async (reportsPath: string, spotsPath: string, options: { home: string }) => {
      const { calibrateHome } = await import('./calibrate.js');
      const request = { homePath: options.home, reportsPath, spotsPath };
      const { document, badRows } = await onTerminal((terminal) =>
        calibrateHome(request, terminal.warn, terminal.progress('Reading reports')),
      );
      console.log(document);
      if (badRows > 0) process.exitCode = 1;
    });
}
