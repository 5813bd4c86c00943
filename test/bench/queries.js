// node queries.js ADDRESS WARM_UP COUNT: prints the seconds that COUNT take, as baseline.py does.
import { openResource } from "../../dist/src/index.js";

const [address, warmUp, count] = process.argv.slice(2);
const counter = await openResource(address);

async function query(times) {
  for (let done = 0; done < times; done += 1) await counter.query("*IDN?");
}

await query(Number(warmUp));
const startMs = performance.now();
await query(Number(count));
console.log((performance.now() - startMs) / 1000);
await counter.close();
