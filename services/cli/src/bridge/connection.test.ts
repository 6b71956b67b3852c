import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { Aedes } from 'aedes';
import { expect, it, onTestFinished, vi } from 'vitest';
import { Connection, describeFailure } from './connection.js';

it('redials a broker that never answers its subscription', async () => {
  let onAsked = (): void => undefined;
  const asked = new Promise<void>((resolve) => (onAsked = resolve));
  const broker = await Aedes.createBroker({ authorizeSubscribe: onAsked });
  const server = createServer(broker.handle).listen(0, '127.0.0.1');
  await once(server, 'listening');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  let say: (news: string) => void = () => undefined;
  const said = new Promise<string>((resolve) => (say = resolve));
  const connection = new Connection({
    address: { url: `mqtt://127.0.0.1:${(server.address() as AddressInfo).port}` },
    clientId: 'bridge',
    subscriptions: { commands: { qos: 1 } },
    say,
  });
  onTestFinished(async () => {
    await connection.close();
    vi.useRealTimers();
    broker.close();
    server.close();
  });
  await asked;
  vi.advanceTimersByTime(10_000);
  expect(await said).toBe('the subscription was not answered; trying again');
});

it("gives this computer's date when a certificate's dates are refused", () => {
  vi.useFakeTimers({ now: 0 });
  onTestFinished(() => void vi.useRealTimers());
  const early = Object.assign(new Error('not yet valid'), { code: 'CERT_NOT_YET_VALID' });
  expect(describeFailure(early)).toBe(
    "not yet valid by this computer's clock, which says 1970-01-01",
  );
  expect(describeFailure(new Error('refused'))).toBe('refused');
});
