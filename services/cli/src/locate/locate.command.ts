import { Command } from 'commander';
import { onTerminal } from '../terminal.js';

export function locateCommand(): Command {
  return new Command('locate')
    .description('print the positions in a recording of anchor reports, as CSV')
    .argument('<reports.csv>', 'time_ms, watch, seq, anchor and the measurements')
    .requiredOption('--home <home.json>', 'the home that the recording was made in')
    .option('--method <name>', 'the positioning method (default: that of the live service)')
    .action(async (reportsPath: string, options: { home: string; method?: string }) => {
      const { locate } = await import('./locate.js');
      const request = { reportsPath, homePath: options.home, method: options.method };
      const { badRows } = await onTerminal((terminal) =>
        locate(request, terminal.output(), terminal.warn, terminal.progress('Locating')),
      );
      if (badRows > 0) process.exitCode = 1;
    });
}
