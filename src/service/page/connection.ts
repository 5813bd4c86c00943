import type { LineEvent } from "../messages.ts";
import { language } from "./common.ts";

/** The service sends its state every two seconds. */
const SILENCE_MS = 6000;
const RECONNECT_MS = 1000;
const EVENT_TYPES = ["state", "progress", "result", "untested", "removed", "notice"];

interface Listener {
  /** Before each attempt, since the service may have started again with other files. */
  prepare(): Promise<void>;
  take(event: LineEvent): void;
  lose(): void;
}

export async function stayConnected(listener: Listener): Promise<never> {
  for (;;) {
    await listener.prepare().then(
      () => listenUntilLost(listener),
      () => {},
    );
    listener.lose();
    await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
  }
}

function listenUntilLost(listener: Listener): Promise<void> {
  return new Promise((resolve) => {
    const events = new EventSource(`/api/events?operator=${language}`);
    const lose = (): void => {
      clearTimeout(watchdog);
      events.close();
      resolve();
    };
    let watchdog = setTimeout(lose, SILENCE_MS);
    events.addEventListener("error", lose);
    for (const type of EVENT_TYPES) {
      events.addEventListener(type, ({ data }) => {
        clearTimeout(watchdog);
        watchdog = setTimeout(lose, SILENCE_MS);
        listener.take(JSON.parse(data));
      });
    }
  });
}
