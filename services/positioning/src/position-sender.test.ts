import type { Bus } from '@hearthwatch/bus';
import type { Position } from '@hearthwatch/events';
import { expect, it } from 'vitest';
import { PositionSender } from './position-sender.js';

it('keeps positions through an outage, in order, and holds its caller back meanwhile', async () => {
  const published: number[] = [];
  let isDown = true;
  const publish = (_: unknown, positions: Position[]) => {
    if (isDown) return Promise.reject(new Error('down'));
    published.push(...positions.map(({ seq }) => seq));
    return Promise.resolve();
  };
  const sender = new PositionSender({ publish } as unknown as Bus);
  const send = (seq: number) => sender.send([{ seq } as Position]);
  await send(1);
  await expect(send(2)).rejects.toThrow('down');
  isDown = false;
  await expect(send(3)).rejects.toThrow('down');
  await send(4);
  await sender.close();
  expect([published, sender.hasUnsent]).toEqual([[1, 2, 3, 4], false]);
});
