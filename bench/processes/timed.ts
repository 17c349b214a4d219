import { spawnSync } from 'node:child_process';

const REPORT_CPU = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log('\\n' + JSON.stringify(process.resourceUsage())));`;

/** Runs a build of dioph in a fresh process. Its CPU seconds are those of all its threads. `wrapper` starts Node. */
export function timedRun(program: string, args: readonly string[], wrapper: readonly string[] = []) {
  const [command, ...rest] = [...wrapper, process.execPath, '--import', REPORT_CPU, program, ...args];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, rest, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  const end = stdout.trimEnd().lastIndexOf('\n');
  if (end < 0) throw new Error(stderr);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stdout.slice(end));
  const cpu = (userCPUTime + systemCPUTime) / 1e6;
  return { status, output: stdout.slice(0, end).trim(), stderr, seconds, cpu, megabytes: maxRSS / 1024 };
}
