// The load generator's own process.
import { setTimeout as sleep } from 'node:timers/promises';
import type { HomeLogin } from '@hearthwatch/mqtt-link';
import pLimit from 'p-limit';
import { answerCalls } from '../worker.js';
import { Gateway, WATCH } from './gateway.js';
import { FORMATS, templatesOf } from './payloads.js';
import { countOf, plannedMs, type Call, type Plan, type Sent } from './plan.js';
import { ANCHORS, endlessWalk } from './walks.js';

const WALKS = 16;
const TICK_MS = 4;
const CONNECT_AT_ONCE = 50;
/** Shares no factor with a round number of homes, so calls come from all over. */
const CALLER_STRIDE = 37;

const walks = Array.from({ length: WALKS }, (_, seed) => endlessWalk(seed + 1));
const templates = new Map(
  FORMATS.map((format) => [
    format,
    walks.map((walk) => walk.map((round) => templatesOf(round, format))),
  ]),
);
let gateways: Gateway[] = [];
/** How far each home has walked. */
const steps: number[] = [];

function sendRound({ format }: Plan, home: number, timeMs: number): void {
  const walk = templates.get(format)?.[home % WALKS] ?? [];
  const step = (steps[home] = (steps[home] ?? home) + 1);
  for (const template of walk[step % walk.length] ?? []) {
    gateways[home]?.sendRanging(template.path, template.stamped(timeMs));
  }
}

function sendVitals(gateway: Gateway | undefined, timeMs: number, heartRateBpm: number): void {
  gateway?.sendUrgent(`watches/${WATCH}/vitals`, { timeMs, heartRateBpm, spo2Percent: 97 });
}

function sendChatter({ homes }: Plan, index: number, timeMs: number): void {
  const gateway = gateways[index % homes];
  const turn = Math.floor(index / homes) % (ANCHORS + 2);
  if (turn < ANCHORS) gateway?.sendUrgent(`anchors/A${turn + 1}/status`, { timeMs });
  else if (turn === ANCHORS) sendVitals(gateway, timeMs, 72);
  else gateway?.sendUrgent(`watches/${WATCH}/status`, { timeMs, batteryPercent: 80, worn: true });
}

async function run(plan: Plan): Promise<Sent> {
  const { homes, roundsPerSecond, floodPerSecond, floodOf } = plan;
  const calls: Call[] = [];
  const sendSos = (index: number, timeMs: number): void => {
    const gateway = gateways[(index * CALLER_STRIDE) % (floodPerSecond > 0 ? homes - 1 : homes)];
    const id = `${plan.startMs}-${index}`;
    gateway?.sendUrgent(`watches/${WATCH}/events`, { id, type: 'sos' });
    calls.push({ home: gateway?.home ?? '', id, plannedMs: timeMs });
  };
  const series: [perSecond: number, send: (index: number, timeMs: number) => void][] = [
    [
      roundsPerSecond,
      (index, timeMs) => {
        sendRound(plan, index % homes, timeMs);
      },
    ],
    [
      floodPerSecond,
      (index, timeMs) => {
        if (floodOf === 'ranging') sendRound(plan, homes - 1, timeMs);
        else sendVitals(gateways[homes - 1], timeMs, 60 + (index % 20));
      },
    ],
    [plan.sosPerSecond, sendSos],
    [plan.chatter ? (homes * (ANCHORS + 2)) / 60 : 0, sendChatter.bind(undefined, plan)],
  ];
  const progress = series.map(([perSecond, send]) => {
    return { perSecond, send, next: 0, count: countOf(plan, perSecond) };
  });

  let behindMs = 0;
  while (progress.some(({ next, count }) => next < count)) {
    await sleep(TICK_MS);
    const nowMs = Date.now();
    for (const one of progress) {
      for (; one.next < one.count; one.next++) {
        const timeMs = plannedMs(plan, one.perSecond, one.next);
        if (timeMs > nowMs) break;
        behindMs = Math.max(behindMs, nowMs - timeMs);
        one.send(one.next, timeMs);
      }
    }
  }
  const floodRounds = floodOf === 'ranging' ? countOf(plan, floodPerSecond) : 0;
  const rounds = countOf(plan, roundsPerSecond) + floodRounds;
  const disconnected = gateways.filter(({ isConnected }) => !isConnected).length;
  return { rounds, calls, behindMs, disconnected };
}

/** In place of the connections before. */
async function connect({ port, logins }: { port: number; logins: HomeLogin[] }): Promise<void> {
  for (const gateway of gateways) gateway.close();
  gateways = await pLimit(CONNECT_AT_ONCE).map(logins, (login) => Gateway.connect(port, login));
}

const generator = { connect, run };
export type Generator = typeof generator;
answerCalls(generator);
