import { Command, Option } from 'commander';

export interface ImportFlags {
  readonly url: string;
  readonly token?: string;
  readonly dryRun?: boolean;
}

export function importCommand(): Command {
  const url = new Option('--url <url>', 'the server, such as http://127.0.0.1:8080');
  const token = new Option('--token <token>', 'an API key, a login token or the admin token');
  return new Command('import')
    .description('add and update homes, residents, watches and anchors from CSV, all or nothing')
    .argument('<file.csv...>', 'lists whose rows each name a home')
    .addOption(url.env('HEARTHWATCH_URL').makeOptionMandatory())
    .addOption(token.env('HEARTHWATCH_TOKEN'))
    .option('--dry-run', 'check the files and show what would change, but change nothing')
    .addHelpText(
      'after',
      `
Columns, in one file or several:
  home, and for a new one time_zone and home_name
  resident, name, watch
  anchor, x_m, y_m, z_m (or _cm, _mm), floor, yaw_deg, channel

With no other token, HEARTHWATCH_ADMIN_TOKEN is used.`,
    )
    .action(async (paths: string[], flags: ImportFlags) => {
      const { importFiles } = await import('./import.js');
      const request = { token: process.env.HEARTHWATCH_ADMIN_TOKEN, ...flags };
      if (process.stderr.isTTY) console.error(flags.dryRun ? 'Checking…' : 'Importing…');
      console.log(await importFiles(paths, request, console.error));
    });
}
