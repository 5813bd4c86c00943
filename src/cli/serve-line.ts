import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join, parse as parsePath, resolve } from "node:path";
import { InputError, messageOf } from "../common/errors.ts";
import { loadProfile } from "../config/profile.ts";
import type { Profile } from "../config/settings.ts";
import { planPoints } from "../measure/plan.ts";
import { type Service, type ServiceOptions, startService } from "../service/service.ts";
import { Store } from "../store/store.ts";
import { type CommonOptions, print } from "./command.ts";
import { untilSignalled } from "./signals.ts";

/** Every profile is checked now, so that none can be refused in the night. */
export function loadProfiles(folder: string, benchPath: string): Map<string, Profile> {
  let names: string[];
  try {
    names = readdirSync(folder).filter((name) => /^[^.].*\.ya?ml$/i.test(name));
  } catch (error) {
    throw new InputError(
      "unreadable-file",
      `Cannot read the profiles in ${folder}: ${messageOf(error)}`,
    );
  }
  names = names.filter((name) => resolve(folder, name) !== resolve(benchPath));
  if (names.length === 0) throw new InputError("no-profiles", `${folder} holds no .yaml profile.`);
  const profiles = new Map<string, Profile>();
  for (const fileName of names) {
    const { name } = parsePath(fileName);
    if (profiles.has(name))
      throw new InputError("same-name", `${folder} holds two profiles named ${name}. Rename one.`);
    const profile = loadProfile(join(folder, fileName));
    planPoints(profile, new Date());
    profiles.set(name, profile);
  }
  return profiles;
}

/** Serves until a signal comes. */
export function serveLine(
  options: CommonOptions & { port: number },
  settings: Omit<ServiceOptions, "store" | "port">,
  started?: (service: Service) => void,
): Promise<void> {
  return untilSignalled(async (signal) => {
    const store = Store.open(options.db, { create: true });
    try {
      const log = process.stderr;
      const service = await startService({ ...settings, store, port: options.port, log });
      const { url } = service;
      started?.(service);
      print(
        options,
        { url },
        () => `${options.lang === "ru" ? "Страница оператора" : "Operator page"}: ${url}`,
      );
      if (!signal.aborted) await once(signal, "abort");
      await service.close();
    } finally {
      store.close();
    }
  });
}
