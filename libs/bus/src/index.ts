export * from './bus.js';
export * from './delivery.js';
export * from './in-process/in-process-bus.js';
export { createClient as createKafkaClient } from './kafka/client.js';
export * from './kafka/kafka-bus.js';
