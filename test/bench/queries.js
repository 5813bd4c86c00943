// node queries.js ADDRESS COUNT: prints the seconds that they take, as baseline.py does.
import { openResource } from "../../dist/src/index.js";

const [address, count] = process.argv.slice(2);
const counter = await openResource(address);
const startMs = performance.now();
for (let done = 0; done < Number(count); done += 1) await counter.query("*IDN?");
console.log((performance.now() - startMs) / 1000);
await counter.close();
