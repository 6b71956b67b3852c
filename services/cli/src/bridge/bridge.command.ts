import { Command, InvalidArgumentError } from 'commander';
import { notEmpty, wholeNumber } from '../runtime/flags.js';

type IdPairs = Record<string, string>;

export interface BridgeFlags {
  readonly config?: string;
  readonly print?: boolean;
  readonly home?: string;
  readonly server?: string;
  readonly ca?: string;
  readonly allowPlain?: boolean;
  readonly username?: string;
  readonly passwordFile?: string;
  readonly spool?: string;
  readonly format?: string;
  readonly serial?: string;
  readonly baud?: number;
  readonly stdin?: boolean;
  readonly localBroker?: string;
  readonly topic?: string;
  readonly anchor?: string;
  readonly watch?: string;
  readonly mapAnchor?: IdPairs;
  readonly mapWatch?: IdPairs;
  readonly mirror?: boolean;
}

const HELP = `
Formats on a serial port or standard input:
  pdoa, fira-json, fira-ntf, dwm1001-les, dwm1001-lec, dwm1001-lep, mauwb
Formats on a local broker:
  dwm1001-mqtt, pozyx, owntracks
Every source also passes on messages in Hearthwatch's own format.

The password is read from HEARTHWATCH_MQTT_PASSWORD or --password-file.`;

function idPair(text: string, earlier: IdPairs | undefined): IdPairs {
  const [, kits, ours] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (kits === undefined || ours === undefined) {
    throw new InvalidArgumentError("Expected the kit's id and ours, such as 1A2B=w1.");
  }
  return { ...earlier, [kits]: ours };
}

export function bridgeCommand(): Command {
  return new Command('bridge')
    .description("run in a home: read a kit's own format, and forward it to the server")
    .option('--config <file>', 'settings and several sources, as JSON; flags win', notEmpty)
    .option('--print', 'print the messages, and send and keep nothing')
    .option('--home <id>', 'the id of the home')
    .option('--server <url>', "the server's broker, such as mqtts://care.example.org:8883")
    .option('--ca <file>', "the authority behind the server's certificate, if it is a private one")
    .option('--allow-plain', 'allow mqtt:// to another machine, as inside a VPN')
    .option('--username <name>', "the home's MQTT login (default: home-<id>)")
    .option('--password-file <file>', "holds the home's MQTT password")
    .option('--spool <folder>', 'where urgent messages wait (default: in the data folder)')
    .option('--format <name>', 'what the source sends (default: only our own format)')
    .option('--serial <port>', 'read a serial port, such as /dev/ttyACM0')
    .option('--baud <rate>', 'its speed (default: 115200)', wholeNumber(1, 100_000_000))
    .option('--stdin', 'read standard input')
    .option('--local-broker <url>', 'read a broker in the home, such as mqtt://127.0.0.1:1883')
    .option('--topic <filter>', "the kit's topics there, if not its usual ones")
    .option('--anchor <id>', 'the anchor that the board on the cable is')
    .option('--watch <id>', 'the watch that the board on the cable is')
    .option('--map-anchor <kit=ours>', "our id for one of the kit's anchors; may repeat", idPair)
    .option('--map-watch <kit=ours>', "our id for one of the kit's tags; may repeat", idPair)
    .option('--mirror', "swap left and right in the kit's angles or positions")
    .addHelpText('after', HELP)
    .action(async (flags: BridgeFlags) => {
      const { bridge } = await import('./bridge.js');
      const stopping = new AbortController();
      const stop = (): void => {
        stopping.abort();
      };
      process.on('SIGINT', stop).on('SIGTERM', stop);
      await bridge(flags, stopping.signal);
    });
}
