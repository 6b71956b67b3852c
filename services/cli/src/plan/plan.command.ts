import { Command, InvalidArgumentError } from 'commander';
import { onTerminal } from '../terminal.js';
import type { PlanRequest } from './plan.js';

function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Use a whole number of 1 or more.');
  return Number(text);
}

export function planCommand(): Command {
  return new Command('plan')
    .description("draw a home's expected accuracy and blind spots as an SVG, and place anchors")
    .requiredOption('--home <home.json>', 'the home to draw')
    .option('--suggest <N>', "say where N anchors should go, in place of the home's own", count)
    .option('--keep', "with --suggest: keep the home's anchors, and add N to them")
    .option('--write-home <file>', 'with --suggest: write the home with those anchors')
    .option('--arrival-times', 'draw for anchors that give arrival times and no ranges')
    .action(async (request: PlanRequest) => {
      const { plan } = await import('./plan.js');
      const svg = await onTerminal((terminal) =>
        plan(request, terminal.warn, (step) => terminal.progress(step)),
      );
      console.log(svg.trimEnd());
    });
}
