export * from './codec.js';
export * from './content-id.js';
export * as device from './generated/hearthwatch/device/v1/device_pb.js';
export * from './generated/hearthwatch/events/v1/internal_pb.js';
export * from './generated/hearthwatch/events/v1/public_pb.js';
export * from './generated/hearthwatch/events/v1/responding_pb.js';
export * from './quick-codec.js';
export * from './time.js';
export * from './topics.js';
