// What a bridge is plugged into: the internet, a serial cable and the home's own broker.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, symlinkSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import type { Certificate } from '@hearthwatch/cluster';
import { Aedes, type AedesOptions } from 'aedes';
import { onTestFinished } from 'vitest';

async function listen(server: Server): Promise<number> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return (server.address() as AddressInfo).port;
}

export interface TlsProxy {
  readonly url: string;
  setOutage(isOut: boolean): void;
}

/** Ends TLS in front of the embedded broker, as a deployment does. */
export async function tlsProxy(mqttUrl: string, { cert, key }: Certificate): Promise<TlsProxy> {
  const sockets = new Set<Socket>();
  let isOut = false;
  const server = createTlsServer({ cert, key }, (outer) => {
    if (isOut) {
      outer.destroy();
      return;
    }
    const inner = connect(Number(new URL(mqttUrl).port), '127.0.0.1');
    for (const [from, to] of [
      [outer, inner],
      [inner, outer],
    ] as const) {
      sockets.add(from);
      from
        .on('error', () => undefined)
        .on('close', () => to.destroy())
        .pipe(to);
    }
  });
  return {
    url: `mqtts://127.0.0.1:${await listen(server)}`,
    setOutage: (value) => {
      isOut = value;
      if (isOut) for (const socket of sockets) socket.destroy();
    },
  };
}

export interface Board {
  print(line: string): void;
  /** What has been written to it. */
  heard(): string;
  unplug(): void;
}

/** A real pseudo-terminal, linked at `path`. util-linux's `script` holds its other end. */
export async function plugIn(path: string): Promise<Board> {
  const child = spawn('script', ['-qc', 'stty raw -echo; tty; exec sleep 300', '/dev/null']);
  const [name] = (await once(child.stdout, 'data')) as [Buffer];
  symlinkSync(name.toString().trim(), path);
  let heard = '';
  child.stdout.on('data', (bytes: Buffer) => (heard += bytes.toString()));
  const unplug = (): void => {
    child.kill('SIGKILL');
    rmSync(path, { force: true });
  };
  onTestFinished(unplug);
  return { print: (line) => child.stdin.write(`${line}\r\n`), heard: () => heard, unplug };
}

export interface LocalBroker {
  readonly url: string;
  /** The queued messages that a bridge has acknowledged. */
  readonly acknowledged: readonly object[];
}

export async function localBroker(options?: AedesOptions): Promise<LocalBroker> {
  const aedes = await Aedes.createBroker(options);
  onTestFinished(() => {
    aedes.close();
  });
  const acknowledged: object[] = [];
  // There is no packet for a message that the broker did not queue, such as a retained one.
  aedes.on('ack', (packet: object | undefined, client) => {
    if (packet && client.id.startsWith('hw-bridge-')) acknowledged.push(packet);
  });
  const port = await listen(createServer(aedes.handle));
  return { url: `mqtt://127.0.0.1:${port}`, acknowledged };
}
