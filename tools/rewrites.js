// Changes that the build makes to the code that it inlines. Each fails the build if it no longer fits.
import path from 'node:path';

/** Loads that the bundler cannot follow. Each would work in a checkout, and fail once installed. */
const UNFOLLOWABLE = [
  {
    file: /libs[\\/]bus[\\/]src[\\/]kafka[\\/]client\.ts$/,
    from: "createRequire(import.meta.url)('kafkajs/",
    to: "require('kafkajs/",
  },
  {
    file: /@nestjs[\\/]swagger[\\/]dist[\\/]swagger-ui[\\/]swagger-ui\.js$/,
    from: "require('swagger-ui-dist/absolute-path.js')()",
    to: "require('node:url').fileURLToPath(new URL('../swagger-ui', import.meta.url))",
  },
];

/** Work that is repeated for every record. kafkajs is pinned, and has had no release since 2023. */
const KAFKAJS_SPEED = [
  {
    file: /kafkajs[\\/]src[\\/]protocol[\\/]requests[\\/]produce[\\/]v3[\\/]request\.js$/,
    from: "require('../../../recordBatch/record/v0')",
    to: `require(${JSON.stringify(path.resolve('libs/bus/src/kafka/quick-record.ts'))}).quickRecord`,
  },
  {
    // It zeroes a new allocation for every piece of a request, though only bytes that it wrote are ever read.
    file: /kafkajs[\\/]src[\\/]protocol[\\/]encoder\.js$/,
    from: 'Buffer.alloc(',
    to: 'Buffer.allocUnsafe(',
  },
  {
    // Headers are for providers' consumers. Ours never look at them.
    file: /kafkajs[\\/]src[\\/]protocol[\\/]recordBatch[\\/]record[\\/]v0[\\/]decoder\.js$/,
    from: 'decoder.readVarIntArray(HeaderDecoder)',
    to: '[]',
  },
];

/** Garbage that mqtt-packet makes, for the broker and the client alike. */
const MQTT_MEMORY = [
  {
    // A dozen calls for each packet, each of which gathers its arguments.
    file: /mqtt-packet[\\/]parser\.js$/,
    from: "require('debug')('mqtt-packet:parser')",
    to: '() => {}',
  },
  {
    // Its first packet would make a buffer for each of the 65,536 ids, to be kept for ever.
    file: /mqtt-packet[\\/]writeToStream\.js$/,
    from: 'let writeNumber = writeNumberCached\nlet toGenerate = true',
    to: 'let writeNumber = writeNumberGenerated\nlet toGenerate = false',
  },
];

function rewrite({ file, from, to }) {
  const handler = (code, id) => {
    if (!code.includes(from)) throw new Error(`${id} no longer has ${from}`);
    return code.replaceAll(from, to);
  };
  return { name: 'rewrite', transform: { filter: { id: file }, handler } };
}

export const rewrites = [...UNFOLLOWABLE, ...KAFKAJS_SPEED, ...MQTT_MEMORY].map(rewrite);
