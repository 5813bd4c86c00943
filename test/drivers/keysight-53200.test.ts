import { describe, expect, test } from "vitest";
import { connectMeter } from "../../drivers/registry.ts";
import { Decimal } from "../../src/quantity/decimal.ts";
import { scriptedContext } from "../support/scripted-resource.ts";

const { signal } = new AbortController();
const READING = "+1.56800000123456E+008";
const TIMED_OUT = "+9.91000000000000E+037";
const NO_ERROR = '+0,"No error"';
const STATUS = "STAT:QUES:COND?;:STAT:QUES:EVEN?;:SENS:ROSC:SOUR?;:INP1:PROT?;:SYST:ERR?";
const CHECK = ["SENS:ROSC:EXT:CHEC ONCE"];
const STOP = ["*RST;:INP1:IMP 50"];
const QUIET = status();

function status({ live = 0, latched = 0, source = "EXT", relay = 0, error = NO_ERROR } = {}) {
  return [STATUS, `+${live};+${latched};${source};${relay};${error}`];
}

function setUp(count) {
  return [
    ["*RST;*CLS;:SENS:ROSC:EXT:FREQ 10E6;:SENS:ROSC:SOUR EXT"],
    [
      "CONF:FREQ 156800000,DEF,(@1);:INP1:IMP 50;:SENS:FREQ:GATE:SOUR TIME;" +
        `:SENS:FREQ:GATE:TIME 0.1;:SYST:TIM 1.1;:SAMP:COUN ${count};:FORM:DATA ASC,15`,
    ],
  ];
}

const started = (count) => [...setUp(count), QUIET, CHECK, QUIET, ["INIT"], QUIET];
const fetched = (most, ...texts) => [`R? ${most}`, { block: texts.join(",") }];
const FULL_BATCH = ["R? 40000", { block: Array(40_000).fill(READING).join(",") }];

async function plan(script, { model = "53230A", options = "0,0,0,0,0", ...request } = {}) {
  const { context, expectFinished } = scriptedContext([
    ["*IDN?", `Agilent Technologies,${model},MY50001484,02.05-1519.666-1.19-4.15-127-155-35`],
    ["*OPT?", options],
    ...script,
  ]);
  const meter = await connectMeter(context, "counter", { address: "" }, signal);
  const measurement = meter.plan({
    method: "counter",
    frequencyHz: new Decimal("156.8e6"),
    limitHz: null,
    allowedErrorHz: null,
    readings: 3,
    gateS: new Decimal("0.1"),
    referenceHz: new Decimal("10e6"),
    ...request,
  });
  return { meter, measurement, expectFinished };
}

/** Runs a whole measurement, which must use up the script. */
async function measure(script, request) {
  const { measurement, expectFinished } = await plan(script, request);
  const outcome = {};
  const events = [];
  try {
    outcome.before = (await measurement.prepare(signal)).state;
    for await (const event of measurement.acquire(signal)) events.push(event);
    const end = await measurement.conclude(signal);
    outcome.after = end.lock.state;
    events.push(...end.events);
  } catch (error) {
    outcome.error = error.kind ?? error;
  }
  expectFinished();
  return {
    ...outcome,
    texts: events.flatMap((event) => event.batch?.texts ?? []),
    during: events.flatMap((event) => event.status?.state ?? []),
    faults: events.flatMap((event) => event.reason?.code ?? []),
  };
}

describe("the conversation", () => {
  test("a good measurement", async () => {
    const script = [
      ...started(3),
      fetched(3, "+4.99998458333282E+006"),
      fetched(2),
      fetched(2, READING, READING),
      CHECK,
      QUIET,
    ];
    expect(await measure(script)).toEqual({
      before: "locked",
      during: ["locked"],
      after: "locked",
      texts: ["+4.99998458333282E+006", READING, READING],
      faults: [],
    });
  });

  test("the microwave input on the counter's own timebase", async () => {
    const look = [STATUS.replace(";:INP1:PROT?", ""), `+0;+0;INT;${NO_ERROR}`];
    const script = [
      ["*RST;*CLS;:SENS:ROSC:SOUR INT"],
      [
        "CONF:FREQ 433920000,DEF,(@3);:SENS:FREQ:GATE:SOUR TIME;:SENS:FREQ:GATE:TIME 0.1;" +
          ":SYST:TIM 1.1;:SAMP:COUN 1;:FORM:DATA ASC,15",
      ],
      ...[look, look, ["INIT"], look, fetched(1, "+4.3392E+008"), look],
    ];
    const frequencyHz = new Decimal("433.92e6");
    const request = { options: "010,106,0,0,0", frequencyHz, referenceHz: null, readings: 1 };
    expect(await measure(script, request)).toMatchObject({ before: "unknown", after: "unknown" });
  });

  test("more readings than the memory holds take a second INIT", async () => {
    const batches = (count) => Array(count).fill(FULL_BATCH);
    const million = [...batches(10), QUIET, ...batches(10), QUIET, ...batches(5)];
    const script = [...started(1_000_000), ...million, ["SAMP:COUN 1;:INIT"], QUIET];
    script.push(fetched(1, READING), CHECK, QUIET);
    expect((await measure(script, { readings: 1_000_001 })).texts.length).toBe(1_000_001);
  });

  test("a batch is kept when the one asked for behind it fails", async () => {
    const script = [...started(50_000), FULL_BATCH, ["R? 10000", { fails: "disconnected" }], STOP];
    const outcome = await measure(script, { readings: 50_000 });
    expect([outcome.texts.length, outcome.error]).toEqual([40_000, "disconnected"]);
  });

  test("leaving the stream stops the counter, once", async () => {
    const script = [...started(3), fetched(3, READING), STOP];
    const { measurement, expectFinished } = await plan(script);
    await measurement.prepare(signal);
    for await (const event of measurement.acquire(signal)) if (event.kind === "readings") break;
    await measurement.stop();
    expectFinished();
  });
});

describe("the reference", () => {
  test.each([580, 2009])("error %i means unlocked", async (code) => {
    const missing = status({ error: `+${code},"No valid external timebase; check input"` });
    const script = [...setUp(3), QUIET, CHECK, missing, ["SYST:ERR?", NO_ERROR], CHECK, QUIET];
    expect(await measure(script)).toMatchObject({ before: "unlocked", after: "unlocked" });
  });

  test("a bit latched while switching over, and an old overload, do not count", async () => {
    const stale = status({ latched: 1025, relay: 1 });
    const script = [...setUp(1), stale, ["INP1:PROT:CLE"], CHECK, QUIET, ["INIT"], QUIET];
    script.push(fetched(1, READING), CHECK, QUIET);
    expect(await measure(script, { readings: 1 })).toMatchObject({ after: "locked", faults: [] });
  });

  test("a dropout stops a long series, and is remembered after the read clears it", async () => {
    const polls = Array.from({ length: 10 }, (_, taken) => fetched(99 - taken, READING));
    const script = [...started(99), ...polls, status({ latched: 1024 }), STOP, CHECK, QUIET];
    expect(await measure(script, { readings: 99 })).toMatchObject({
      during: ["locked", "unlocked"],
      after: "unlocked",
    });
  });

  test.each([{ latched: 1024 }, { live: 1024 }, { source: "INT" }])(
    "%o at the end",
    async (end) => {
      const script = [...started(1), fetched(1, READING), CHECK, status(end)];
      expect(await measure(script, { readings: 1 })).toMatchObject({ after: "unlocked" });
    },
  );

  test("a silent R? is explained by the status", async () => {
    const script = [...started(3), ["R? 3", { fails: "timeout" }], status({ live: 1024 }), STOP];
    expect(await measure(script)).toMatchObject({
      during: ["locked", "unlocked"],
      error: "timeout",
    });
  });

  test("a lost status reply may have held the latched bit, so the lock is not proven", async () => {
    const lost = [STATUS, { fails: "timeout" }];
    const { measurement } = await plan([...setUp(3), QUIET, CHECK, lost, CHECK, QUIET]);
    await expect(measurement.prepare(signal)).rejects.toMatchObject({ kind: "timeout" });
    expect((await measurement.conclude(signal)).lock.state).toBe("unknown");
  });
});

describe("faults", () => {
  test.each([
    [{ latched: 1 }, "overload"],
    [{ relay: 1 }, "overload"],
    [{ error: '+301,"Input termination protection relay opened"' }, "overload"],
    [{ error: '+315,"Channel 3 power too high"' }, "overload"],
    [{ error: '+321,"Measurement timeout occurred"' }, "no-signal"],
    [{ latched: 16384 }, "instrument-fault"],
    [{ error: '-410,"Query INTERRUPTED"' }, "instrument-fault"],
  ])("%o is %s", async (end, code) => {
    const script = [...started(1), fetched(1, READING), CHECK, status(end)];
    if (end.error) script.push(["SYST:ERR?", NO_ERROR]);
    expect((await measure(script, { readings: 1 })).faults).toEqual([code]);
  });

  test("three timeouts on end stop the series, and are passed on", async () => {
    const polls = [fetched(99, TIMED_OUT, READING, TIMED_OUT), fetched(96, TIMED_OUT)];
    const script = [...started(99), ...polls, fetched(95, "9.91E37"), STOP, CHECK, QUIET];
    expect(await measure(script, { readings: 99 })).toMatchObject({
      texts: [TIMED_OUT, READING, TIMED_OUT, TIMED_OUT, "9.91E37"],
      faults: ["no-signal"],
    });
  });

  test("a counter that never delivers times out", async () => {
    // 1.1 s for the reading and 5 s for the link, at a poll each 100 ms.
    const polls = Array.from({ length: 62 }, (_, poll) =>
      poll % 10 === 9 ? [fetched(99), QUIET] : [fetched(99)],
    );
    const outcome = await measure([...started(99), ...polls.flat(), STOP], { readings: 99 });
    expect(outcome.error).toBe("timeout");
  });

  test("an empty field is passed on as a reading", async () => {
    const script = [...started(3), fetched(3, READING, "", READING), CHECK, QUIET];
    expect((await measure(script)).texts).toEqual([READING, "", READING]);
  });

  test.each([
    ["a decimal comma", ["+1,56800000123456E+008"]],
    ["too many readings", [READING, READING, READING, READING]],
  ])("%s gives no readings", async (_, texts) => {
    const outcome = await measure([...started(3), fetched(3, ...texts), STOP]);
    expect(outcome).toMatchObject({ error: "bad-reply", texts: [] });
  });

  test("a lost link is an error", async () => {
    const lost = { fails: "disconnected" };
    const outcome = await measure([...started(3), ["R? 3", lost], [...STOP, lost]]);
    expect(outcome.error).toBe("disconnected");
  });

  test.each([
    ["a refused setting", [["SYST:ERR?", NO_ERROR]]],
    ["an error queue that never empties", Array(40).fill(["SYST:ERR?", '-100,"Command error"'])],
  ])("%s", async (_, rest) => {
    const refused = status({ error: '-222,"Data out of range"' });
    expect((await measure([...setUp(3), refused, ...rest])).error).toBe("rejected");
  });

  test.each(["", "+0", `;;EXT;0;${NO_ERROR}`, `+0;+0;1;0;${NO_ERROR}`, "+0;+0;EXT;0;"])(
    "the status %j proves nothing",
    async (reply) => {
      expect((await measure([...setUp(3), [STATUS, reply]])).error).toBe("bad-reply");
    },
  );
});

describe("planning", () => {
  const decimals = (request) =>
    Object.fromEntries(
      Object.entries(request).map(([key, value]) => [
        key,
        /(Hz|S)$/.test(key) && value !== "auto" ? new Decimal(value) : value,
      ]),
    );
  const planned = async (request) => (await plan([], decimals(request))).measurement;

  // TE = √(0.5² + 1²) mV / (2π·f·0.1 V): 11.348 ps at 156.8 MHz, 177.94 ps at 10 MHz.
  test.each([
    // 3·1.4·√(20² + 11.348²) ps / (4·0.1 s)·f = 0.037859 Hz; 10 ps / 0.1 s·f = 0.01568 Hz.
    [{}, ["0.0379", "0.0157"]],
    // RE = 1: 96.580 ps / 1 ms·f = 15.144 Hz; 100 ps / 1 ms·f = 15.68 Hz.
    [{ gateS: "0.001" }, ["15.2", "15.7"]],
    // 3·1.4·√(100² + 177.94²) ps / (6·10 s)·f = 0.00014288 Hz; 10 ps / 10 s·f = 0.00001 Hz.
    [{ model: "53220A", frequencyHz: "10e6", gateS: "10" }, ["0.000143", "0.00001"]],
    // RE = √(14400·0.01/16) = 3, capped at 2: 3·1.4·123.57 ns / (2·0.01 s)·f = 0.37368 Hz.
    [{ frequencyHz: "14400", gateS: "0.01" }, ["0.374", "0.0000144"]],
  ])("the error of %o", async (request, expected) => {
    expect((await planned(request)).errorTerms.map(({ hz }) => hz)).toEqual(expected);
  });

  test("the 53210A's error is marked unconfirmed", async () => {
    const { errorTerms } = await planned({ model: "53210A" });
    expect(errorTerms.map(({ unconfirmed }) => unconfirmed)).toEqual([true, true]);
  });

  test.each([
    ["156.8", "0.001"],
    ["30.8", "0.002"],
    ["0.0536", "0.1"],
    ["0.0535", "0.2"],
    ["-1", "1000"],
  ])("%s Hz allowed gives a gate of %s s", async (allowedErrorHz, gateS) => {
    expect((await planned({ gateS: "auto", allowedErrorHz })).settings.gateS).toBe(gateS);
  });

  test.each([
    [{ frequencyHz: "350e6", options: "0,106,0,0,0" }, 1, "0.26"],
    [{ input: 2 }, 2, "0.26"],
    [{ frequencyHz: "10e9", options: "0,115,0,0,0" }, 3, "0.5"],
    [{ frequencyHz: "2e9", options: '"0,106,0,0,0"', model: "53210A" }, 2, "0.5"],
  ])("%o takes input %i", async (request, input, maxInputW) => {
    const measurement = await planned(request);
    expect([measurement.settings.input, measurement.maxInputW?.toFixed()]).toEqual([
      input,
      maxInputW,
    ]);
  });

  test.each([
    [{ frequencyHz: "433e6" }, /cannot count 433 MHz: it has input 1 up to 350 MHz/],
    [{ frequencyHz: "7e9", options: "0,106,0,0,0" }, /input 3 up to 6 GHz/],
    [{ model: "53210A", input: 2 }, /on input 2/],
    [{ model: "53220A", gateS: "1e-5" }, /100 µs to 1000 s/],
    [{ gateS: "1001" }, /no gate of 1001 s/],
    [{ referenceHz: "13e6" }, /1, 5 or 10 MHz/],
    [{ method: "marker" }, /marker/],
  ])("refuses %o", async (request, message) => {
    await expect(planned(request)).rejects.toThrow(message);
  });
});
