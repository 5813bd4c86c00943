const EXIT_STATUS_AFTER = { SIGINT: 130, SIGTERM: 143, SIGHUP: 129 } as const;

/**
 * Runs `task` with a signal that Ctrl-C, SIGTERM or a closed terminal aborts, and then sets the
 * exit status that says so. Repeats are ignored: the task must stop the bench and store its record.
 */
export async function untilSignalled(task: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  let exitStatus: number | undefined;
  const listeners = Object.entries(EXIT_STATUS_AFTER).map(([name, status]) => {
    const listener = (): void => {
      exitStatus ??= status;
      controller.abort();
    };
    process.on(name, listener);
    return { name, listener };
  });
  try {
    await task(controller.signal);
  } finally {
    for (const { name, listener } of listeners) process.off(name, listener);
  }
  if (exitStatus !== undefined) process.exitCode = exitStatus;
}
