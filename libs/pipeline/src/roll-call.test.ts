import { create } from '@bufbuild/protobuf';
import { RangingSchema } from '@hearthwatch/events';
import { expect, it } from 'vitest';
import { RollCall } from './roll-call.js';

const blink = (home: string) =>
  create(RangingSchema, { home, reports: [{ anchor: 'A1', watch: 'w1', seq: 1 }] });

function afterSteadyCalls(homes: string[]) {
  const rollCall = new RollCall();
  for (let call = 0; call < 4; call++) {
    for (const home of homes) rollCall.note(blink(home));
    rollCall.take(homes, call);
  }
  return rollCall;
}

it('tells of every home, and of each device once and only for the call that it was heard in', () => {
  const rollCall = new RollCall();
  rollCall.note(blink('a'));
  rollCall.note(blink('a'));
  rollCall.note(create(RangingSchema, { home: 'a', fixes: [{ watch: 'w2' }] }));
  expect(rollCall.take(['a', 'b'], 5)).toMatchObject([
    { home: 'a', timeMs: 5, anchors: ['A1'], watches: ['w1', 'w2'] },
    { home: 'b', anchors: [], watches: [] },
  ]);
  expect(rollCall.take(['a'], 6)).toMatchObject([{ anchors: [], watches: [] }]);
});

it('suspects our own intake when three homes fall silent together, until any is heard', () => {
  const homes = ['a', 'b', 'c'];
  const rollCall = afterSteadyCalls(homes);
  const isSuspected = () => rollCall.take(homes, 9)[0]!.allHomesSilent;
  expect([isSuspected(), isSuspected()]).toEqual([true, true]);
  rollCall.note(blink('b'));
  expect(isSuspected()).toBe(false);
});

it('does not suspect it of two', () => {
  expect(afterSteadyCalls(['a', 'b']).take(['a', 'b'], 9)[0]!.allHomesSilent).toBe(false);
});

it('gives a home that is called later all that was heard until then', () => {
  const rollCall = new RollCall();
  const hear = (home: string, anchor: string) => {
    rollCall.note(create(RangingSchema, { home, reports: [{ anchor, watch: 'w' }] }));
  };
  for (const home of ['a', 'b']) hear(home, 'A1');
  rollCall.begin(['a', 'b']);
  expect(rollCall.takeSome(['a'], 0)).toMatchObject([{ anchors: ['A1'], timeMs: 0 }]);
  for (const home of ['a', 'b']) hear(home, 'A2');
  expect(rollCall.takeSome(['b'], 9)).toMatchObject([{ anchors: ['A1', 'A2'], timeMs: 9 }]);
  expect(rollCall.take(['a', 'b'], 30)).toMatchObject([{ anchors: ['A2'] }, { anchors: [] }]);
});
