import { execFileSync } from 'node:child_process';

function processes(): { pid: number; parent: number; command: string }[] {
  const list =
    "Get-CimInstance Win32_Process | % { '{0} {1} {2}' -f $_.ProcessId, $_.ParentProcessId, $_.CommandLine }";
  const text =
    process.platform === 'win32'
      ? execFileSync('powershell', ['-NoProfile', '-Command', list], { encoding: 'utf8' })
      : execFileSync('ps', ['-Aww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' });
  return [...text.matchAll(/^\s*(\d+)\s+(\d+)\s(.*)$/gm)].map(([, pid, parent, command]) => ({
    pid: Number(pid),
    parent: Number(parent),
    command,
  }));
}

/** The engine among the descendants of a server that the test started. */
export function engineOf(server: number): number {
  const all = processes();
  const family = [server];
  for (const pid of family) family.push(...all.filter(({ parent }) => parent === pid).map((child) => child.pid));
  const engine = all.find(({ pid, command }) => family.includes(pid) && /engine[\\/]process\./.test(command));
  if (!engine) throw new Error('The server has no engine.');
  return engine.pid;
}
