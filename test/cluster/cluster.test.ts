import { readdirSync } from 'node:fs';
import { afterAll, beforeAll, describe } from 'vitest';
import { asDeployment, useCluster } from '../support/cluster.js';
import { shareDeployment, TEST_SETTINGS } from '../support/deployment.js';
import { adapterSuite } from './adapters.suite.js';
import { doctorSuite, unusedBackEndsSuite } from './doctor.suite.js';
import { deadConsumerSuite, operationsSuite } from './operations.suite.js';
import { secureSuite } from './secure.suite.js';

// Kafka is slow to start, so these suites share one. They run in this order.
const cluster = useCluster();

describe('doctor, before the first start', () => {
  unusedBackEndsSuite(cluster);
});

describe('the services', () => {
  beforeAll(() => cluster().addServices(TEST_SETTINGS));
  afterAll(() => cluster().removeServices());
  shareDeployment(() => asDeployment(cluster()));
  for (const file of readdirSync('test/e2e').filter((name) => name.endsWith('.test.ts'))) {
    describe(`e2e/${file}`, async () => {
      await import(/* @vite-ignore */ `../e2e/${file}`);
    });
  }
  describe('in operation', () => {
    operationsSuite(cluster);
  });
});

describe('settings', () => {
  secureSuite(cluster);
});
describe('doctor', () => {
  doctorSuite(cluster);
});
describe('adapters', () => {
  adapterSuite(cluster);
});
describe('a dead consumer', () => {
  deadConsumerSuite(cluster);
});
