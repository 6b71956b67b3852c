import { readFileSync } from 'node:fs';

/** USER_HZ is 100 on every Linux that Node runs on. */
const TICK_US = 10_000;

function readProc(file: string): string {
  try {
    return readFileSync(`/proc/${file}`, 'utf8');
  } catch {
    // The process has just ended, and its parent now counts it.
    return '';
  }
}

/** The CPU time of all that a process has started, so far. NaN where there is no /proc. */
export function childrenCpuUs(pid = process.pid): number {
  if (process.platform !== 'linux') return NaN;
  const children = readProc(`${pid}/task/${pid}/children`).match(/\d+/g) ?? [];
  return children.map(Number).reduce((sumUs, child) => sumUs + cpuUs(child), 0);
}

/** Of a process and its children, living or ended. */
export function cpuUs(pid: number): number {
  const fields = readProc(`${pid}/stat`)
    .replace(/^.*\) /, '')
    .split(' ');
  // utime, stime, cutime and cstime in proc(5).
  return fields
    .slice(11, 15)
    .reduce((sumUs, ticks) => sumUs + Number(ticks) * TICK_US, childrenCpuUs(pid));
}
