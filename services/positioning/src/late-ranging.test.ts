import type { Ranging } from '@hearthwatch/events';
import { expect, it } from 'vitest';
import { LateRanging } from './late-ranging.js';

const NOW_MS = 7e11;
const ranging = (ageMs: number, reports: number) =>
  ({ receivedAtMs: NOW_MS - ageMs, reports: { length: reports }, fixes: [] }) as unknown as Ranging;

it('solves a short backlog whole, sheds and counts the rest of a long one, and keeps what is live', () => {
  let shed = 0;
  const late = new LateRanging((reports) => (shed += reports));
  const backlog = [ranging(60_000, 100_000), ranging(50_000, 100_000)];
  expect(late.thin(backlog, NOW_MS)).toEqual(backlog);
  const live = ranging(1000, 9);
  expect(late.thin([ranging(40_000, 9), live, ranging(3000, 9)], NOW_MS)).toEqual([live]);
  expect(shed).toBe(18);
  expect(late.thin(backlog, NOW_MS + 600_000)).toEqual(backlog);
});

it('leaves no gap in a long backlog that the rules would take for silence', () => {
  const late = new LateRanging(() => undefined);
  late.thin([ranging(60_000, 200_000)], NOW_MS);
  const everySecond = Array.from({ length: 20 }, (_, second) => ranging((30 - second) * 1000, 9));
  const agesMs = late.thin(everySecond, NOW_MS).map(({ receivedAtMs }) => NOW_MS - receivedAtMs);
  expect(agesMs).toEqual([28_000, 21_000, 14_000]);
});
