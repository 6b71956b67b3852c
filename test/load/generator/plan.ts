import type { Format } from './payloads.js';

/** What to send. Every send time follows from this alone, however the product is coping. */
export interface Plan {
  readonly startMs: number;
  readonly seconds: number;
  readonly homes: number;
  readonly format: Format;
  /** Of all the homes together; as many as there are homes is 1 Hz. */
  readonly roundsPerSecond: number;
  readonly sosPerSecond: number;
  /** Sent by the last home, besides its share. */
  readonly floodPerSecond: number;
  readonly floodOf: 'ranging' | 'vitals';
  /** Each minute, vitals and status from every watch and a heartbeat from every anchor. */
  readonly chatter: boolean;
}

export interface Call {
  readonly home: string;
  readonly id: string;
  readonly plannedMs: number;
}

export interface Sent {
  readonly rounds: number;
  readonly calls: Call[];
  /** The furthest that the generator itself fell behind its plan. */
  readonly behindMs: number;
  readonly disconnected: number;
}

export function homeId(index: number): string {
  return `bench-${index}`;
}

export function plannedMs({ startMs }: Plan, perSecond: number, index: number): number {
  return startMs + Math.floor((index * 1000) / perSecond);
}

export function countOf({ seconds }: Plan, perSecond: number): number {
  return Math.floor(seconds * perSecond);
}
