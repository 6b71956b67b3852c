import { dwm1001MqttDecoder } from './formats/dwm1001-mqtt.js';
import { lecDecoder, lepDecoder, lesDecoder } from './formats/dwm1001-shell.js';
import { firaJsonDecoder } from './formats/fira-json.js';
import { firaNotificationDecoder } from './formats/fira-notification.js';
import type { BoardRole } from './formats/fira-round.js';
import { decodeMauwb } from './formats/mauwb.js';
import { ownTracksDecoder } from './formats/owntracks.js';
import { decodePdoa } from './formats/pdoa.js';
import { pozyxDecoder } from './formats/pozyx.js';
import { unreadable, type LineDecoder, type MessageDecoder } from './reading.js';

export const LONGEST_KIT_LINE = 8192;
export const LONGEST_KIT_MESSAGE = 256 * 1024;
const LONGEST_TOPIC = 512;

export interface LineFormat {
  /** What the board on the cable can be, where its lines do not name it. */
  readonly roles: readonly BoardRole[];
  /** Its lines have both ranges and a position, of which one is sent on. */
  readonly hasBoth?: boolean;
  readonly decoder: (role: BoardRole) => LineDecoder;
}

export interface MessageFormat {
  readonly filter: string;
  /** 1 only where every message has a time: a broker may hold those back while we are away. */
  readonly qos: 0 | 1;
  readonly decoder: () => MessageDecoder;
}

function lines(format: LineFormat): LineFormat {
  const tooLong = unreadable(`a line is over ${LONGEST_KIT_LINE} characters`);
  return {
    ...format,
    decoder: (role) => {
      const decode = format.decoder(role);
      return (line) => (line.length > LONGEST_KIT_LINE ? [tooLong] : decode(line));
    },
  };
}

function messages(format: MessageFormat): MessageFormat {
  const tooLong = unreadable(
    `is over ${LONGEST_KIT_MESSAGE} characters, or its topic over ${LONGEST_TOPIC}`,
  );
  return {
    ...format,
    decoder: () => {
      const decode = format.decoder();
      return (topic, payload, retained) =>
        payload.length > LONGEST_KIT_MESSAGE || topic.length > LONGEST_TOPIC
          ? [tooLong]
          : decode(topic, payload, retained);
    },
  };
}

export const LINE_FORMATS: ReadonlyMap<string, LineFormat> = new Map([
  ['pdoa', lines({ roles: ['anchor'], decoder: () => decodePdoa })],
  ['fira-json', lines({ roles: ['anchor', 'watch'], decoder: firaJsonDecoder })],
  ['fira-ntf', lines({ roles: ['anchor', 'watch'], decoder: firaNotificationDecoder })],
  ['dwm1001-les', lines({ roles: ['watch'], hasBoth: true, decoder: lesDecoder })],
  ['dwm1001-lec', lines({ roles: ['watch'], hasBoth: true, decoder: lecDecoder })],
  ['dwm1001-lep', lines({ roles: ['watch'], decoder: lepDecoder })],
  ['mauwb', lines({ roles: [], decoder: () => decodeMauwb })],
]);

export const MESSAGE_FORMATS: ReadonlyMap<string, MessageFormat> = new Map([
  ['dwm1001-mqtt', messages({ filter: 'dwm/#', qos: 0, decoder: dwm1001MqttDecoder })],
  ['pozyx', messages({ filter: 'tags', qos: 0, decoder: pozyxDecoder })],
  ['owntracks', messages({ filter: 'owntracks/+/+', qos: 1, decoder: ownTracksDecoder })],
]);
