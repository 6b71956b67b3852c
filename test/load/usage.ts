import { readdirSync, readFileSync } from 'node:fs';

const MICROSECONDS_PER_TICK = 10_000;

export interface Usage {
  readonly cpuUs: number;
  readonly memoryMb: number;
}

function read(pid: number, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    // A Postgres back end may have ended since it was listed.
    return '';
  }
}

/** The fields of proc_pid_stat(5) from the third on: the second may hold spaces. */
function stat(pid: number): number[] {
  return read(pid, 'stat')
    .replace(/^.*\) /s, '')
    .split(' ')
    .map(Number);
}

function kilobytes(pid: number, file: string, field: string): number {
  return Number(new RegExp(`^${field}:\\s*(\\d+)`, 'm').exec(read(pid, file))?.[1] ?? 0);
}

/** Resident memory, and the CPU time so far. Linux only. */
export function usageOf(pid: number): Usage {
  const [user = 0, system = 0] = stat(pid).slice(11);
  return {
    cpuUs: (user + system) * MICROSECONDS_PER_TICK,
    memoryMb: kilobytes(pid, 'status', 'VmRSS') / 1024,
  };
}

/** With its children, living and ended, and their shared memory counted once. */
export function usageOfFamily(parent: number): Usage {
  const children = readdirSync('/proc')
    .map(Number)
    .filter((pid) => pid > 0 && stat(pid)[1] === parent);
  const [endedUser = 0, endedSystem = 0] = stat(parent).slice(13);
  let cpuUs = (endedUser + endedSystem) * MICROSECONDS_PER_TICK;
  let memoryMb = 0;
  for (const pid of [parent, ...children]) {
    cpuUs += usageOf(pid).cpuUs;
    memoryMb += kilobytes(pid, 'smaps_rollup', 'Pss') / 1024;
  }
  return { cpuUs, memoryMb };
}

/** The `steal` of proc_stat(5). On a shared host it explains a bad run. */
export function stolenUs(): number {
  return Number(readFileSync('/proc/stat', 'utf8').split(/ +/)[8]) * MICROSECONDS_PER_TICK;
}

export function usageByName(pids: Readonly<Record<string, number>>): Record<string, Usage> {
  return Object.fromEntries(
    Object.entries(pids).map(([name, pid]) => [
      name,
      name === 'postgres' ? usageOfFamily(pid) : usageOf(pid),
    ]),
  );
}
