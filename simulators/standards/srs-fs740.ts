import { SIMULATOR_MARK } from "../../src/common/simulator-mark.ts";
import type { SimulatedInstrument, Surroundings } from "../instrument.ts";
import { simpleInstrument } from "../scpi/simple-device.ts";
import { Status } from "../scpi/status.ts";
import { Discipline, type StandardState } from "./discipline.ts";

const [WARMING_UP, NO_GPS_LOCK, NOT_STABLE, RUBIDIUM_UNLOCKED] = [2, 4, 32, 1024];
const [NO_SATELLITES, NO_PULSES] = [8, 4096];

const STATES: Record<StandardState, { name: string; questionable: number; gps: number }> = {
  locked: { name: "LOCK", questionable: 0, gps: 0 },
  unlocked: { name: "UNL", questionable: RUBIDIUM_UNLOCKED | NO_GPS_LOCK, gps: 0 },
  "warming-up": { name: "STAB", questionable: WARMING_UP | NO_GPS_LOCK | NOT_STABLE, gps: 0 },
  holdover: { name: "NGPS", questionable: NO_GPS_LOCK, gps: NO_SATELLITES | NO_PULSES },
};

export function srsFs740(surroundings: Surroundings): SimulatedInstrument {
  const discipline = new Discipline(surroundings);
  const status = new Status();
  const secondsIn = (state: StandardState) => (): string =>
    `${discipline.update() === state ? discipline.durationS : 0}`;
  const instrument = simpleInstrument({
    identity: `Stanford Research Systems,FS740,${SIMULATOR_MARK},1.0`,
    resultQuery: /TBAS/i,
    status,
    update() {
      const { questionable } = STATES[discipline.update()];
      status.questionable.setCondition(~questionable, false);
      status.questionable.setCondition(questionable, true);
    },
    close: discipline.close,
    commands: {
      "TBASe[:STATe]": { query: () => STATES[discipline.update()].name },
      "TBASe[:STATe]:LOCK[:DURation]": { query: secondsIn("locked") },
      "TBASe[:STATe]:HOLDover[:DURation]": { query: secondsIn("holdover") },
      "TBASe:TINTerval": { query: () => "+2.1E-09" },
      "STATus:GPS:CONDition": { query: () => `${STATES[discipline.update()].gps}` },
    },
  });
  const withCarriageReturn = (bytes: Buffer): Buffer =>
    Buffer.from(bytes.toString("latin1").replace(/\n$/, "\r\n"), "latin1");
  return {
    ...instrument,
    open: (client) =>
      instrument.open({
        send: (reply) => client.send({ ...reply, bytes: withCarriageReturn(reply.bytes) }),
        hangUp: () => client.hangUp(),
      }),
  };
}
