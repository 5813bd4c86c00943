// Prints what a user who is bound by file permissions sees in the database named.
import Database from "better-sqlite3";
import { Store } from "../../src/store/store.ts";

const NOBODY = 65534;

// The driver loads its native part on first use, from a folder that nobody may not be able to read.
new Database(":memory:").close();
if (process.getuid() === 0) process.setuid(NOBODY);

const store = Store.open(process.argv[2], { create: false });
const seen = {
  all: store.listRuns().runs,
  interrupted: store.listRuns({ status: "interrupted" }).runs,
  findings: store.verify().findings,
};
try {
  store.startRun({}, []);
} catch (error) {
  seen.refusal = error.message;
}
store.close();
console.log(JSON.stringify(seen));
