// Waits for a line, starts a run in the database named, says so, and lives until its input ends.
import { once } from "node:events";
import { Store } from "../../src/store/store.ts";

const [path, start, point] = process.argv.slice(2);
console.log("loaded");
await once(process.stdin, "data");
const writer = Store.open(path, { create: true }).startRun(JSON.parse(start), [JSON.parse(point)]);
writer.appendReadings(0, { texts: ["1", "2"] }, { ...JSON.parse(point), n: 2 }, 0);
console.log("writing");
process.stdin.resume().on("end", () => writer.abandon());
