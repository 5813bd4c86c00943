const EXIT_STATUS_AFTER = {
  SIGINT: 130,
  SIGTERM: 143,
  SIGHUP: 129,
  SIGQUIT: 131,
  SIGBREAK: 130,
} as const;

/** After a fault of this program, the task may never end. */
const CLEAN_UP_MS = 60_000;

/**
 * Runs `task` with a signal that Ctrl-C, SIGTERM or a closed terminal aborts, and then sets the
 * exit status that says so. Repeats are ignored: the task must stop the bench and store its record.
 * An uncaught exception aborts it in the same way, and is thrown once it has stopped.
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
  let crash: { error: unknown; timer: NodeJS.Timeout } | undefined;
  process.setUncaughtExceptionCaptureCallback((error) => {
    crash ??= { error, timer: setTimeout(giveUp, CLEAN_UP_MS, error) };
    controller.abort();
  });
  try {
    await task(controller.signal);
  } finally {
    clearTimeout(crash?.timer);
    process.setUncaughtExceptionCaptureCallback(null);
    for (const { name, listener } of listeners) process.off(name, listener);
  }
  if (crash) throw crash.error;
  if (exitStatus !== undefined) process.exitCode = exitStatus;
}

function giveUp(error: unknown): never {
  process.setUncaughtExceptionCaptureCallback(null);
  throw error;
}
