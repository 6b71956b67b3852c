// Lets CI fetch Kafka while it is busy with something else.
import { kafkaClasspath } from './kafka-jars.js';

await kafkaClasspath();
