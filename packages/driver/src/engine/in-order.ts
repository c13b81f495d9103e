/**
 * Keeps `width` tasks running, and gives their results in the order of the work. Up to as many again may have ended and
 * wait their turn, so that one slow task does not leave the other executors idle.
 */
export async function* inOrder<Work, Result>(
  works: Iterable<Work>,
  start: (work: Work) => Promise<Result>,
  width: number,
): AsyncGenerator<readonly [Work, Result]> {
  const started: Promise<readonly [Work, Result]>[] = [];
  const running = new Set<Promise<unknown>>();
  for (const work of works) {
    const task = start(work).then((result) => [work, result] as const);
    const end = (): boolean => running.delete(task);
    task.then(end, end);
    started.push(task);
    running.add(task);
    if (running.size >= width) await Promise.race(running).catch(() => undefined);
    while (started.length >= 2 * width || (started.length > 0 && !running.has(started[0])))
      yield await started.splice(0, 1)[0];
  }
  while (started.length > 0) yield await started.splice(0, 1)[0];
}
