import { Command } from 'commander';
import { onTerminal } from '../terminal.js';

export function replayCommand(): Command {
  return new Command('replay')
    .description(
      'run captured MQTT traffic through the rules, and print the findings as JSON lines',
    )
    .argument('<capture.jsonl>', 'as written by hearthwatch record')
    .requiredOption('--home <home.json>', 'the home, with the rules to try')
    .option('--until <time>', 'run the clock to this ISO time (default: that of the last line)')
    .action(async (capturePath: string, options: { home: string; until?: string }) => {
      const { replay } = await import('./replay.js');
      const request = { capturePath, homePath: options.home, until: options.until };
      const { badLines } = await onTerminal((terminal) =>
        replay(request, terminal.output(), terminal.warn, terminal.progress('Replaying')),
      );
      if (badLines > 0) process.exitCode = 1;
    });
}
