import type { LinkOptions, RunningLink, SimulatedInstrument } from "../instrument.ts";
import { openPseudoTerminal } from "./pseudo-terminal.ts";
import { Talker, within } from "./talker.ts";
import { LOOPBACK, listenOnLoopback } from "./tcp-server.ts";

const GPIB_ADDRESS = 3;
const ESC = "\x1b";

interface Host {
  write(bytes: Buffer): Promise<void>;
  close(): void;
}

/** A Prologix controller, with the instrument at GPIB address 3. */
class Adapter {
  readonly #settings = new Map([
    ["addr", 0],
    ["auto", 0],
    ["read_tmo_ms", 500],
    ["eot_enable", 0],
    ["eot_char", 0],
  ]);
  readonly #talker: Talker;
  #work = Promise.resolve();
  #reading?: AbortController;
  #line = "";
  #isEscaped = false;
  #isCommand = true;

  constructor(
    instrument: SimulatedInstrument,
    private readonly host: Host,
  ) {
    this.#talker = new Talker(instrument, host.close);
    if (this.#talker.isRefused) host.close();
  }

  receive(bytes: Buffer): void {
    for (const character of bytes.toString("latin1")) {
      if (this.#isEscaped && this.#line.length < 2) this.#isCommand = false;
      if (!this.#isEscaped && (character === "\n" || character === "\r")) this.#endLine();
      else if (this.#isEscaped || character !== ESC) this.#line += character;
      this.#isEscaped = !this.#isEscaped && character === ESC;
    }
  }

  close(): void {
    this.#reading?.abort();
    this.#talker.close();
  }

  get #addressed(): Talker | undefined {
    return this.#settings.get("addr") === GPIB_ADDRESS ? this.#talker : undefined;
  }

  #endLine(): void {
    const [line, isCommand] = [this.#line, this.#isCommand && this.#line.startsWith("++")];
    [this.#line, this.#isCommand] = ["", true];
    if (line === "") return;
    // Anything from the host ends a read.
    this.#reading?.abort();
    this.#work = this.#work.then(() => (isCommand ? this.#obey(line.slice(2)) : this.#pass(line)));
  }

  async #pass(line: string): Promise<void> {
    this.#addressed?.write(Buffer.from(line, "latin1"));
    if (this.#settings.get("auto")) await this.#read();
  }

  async #obey(command: string): Promise<void> {
    const [name = "", value] = command.trim().split(/\s+/);
    const answer = (text: unknown): Promise<void> => this.host.write(Buffer.from(`${text}\r\n`));
    if (name === "read") await this.#read();
    else if (name === "ver") await answer("Prologix GPIB Controller (simulated) version 6.107");
    else if (name === "spoll" && this.#addressed) await answer(this.#addressed.statusByte);
    else if (name === "clr") this.#addressed?.clear();
    else if (value !== undefined) this.#settings.set(name, Number(value));
    else if (this.#settings.has(name)) await answer(this.#settings.get(name));
  }

  async #read(): Promise<void> {
    const [talker, timeoutMs] = [this.#addressed, this.#settings.get("read_tmo_ms") ?? 0];
    const reading = new AbortController();
    this.#reading = reading;
    while (talker && !reading.signal.aborted) {
      const reply = await within(timeoutMs, (signal) => talker.read(4096, signal), reading);
      if (reply) await this.host.write(reply.bytes);
      if (!reply?.end) continue;
      const mark = Buffer.of(this.#settings.get("eot_char") ?? 0);
      return this.#settings.get("eot_enable") ? this.host.write(mark) : undefined;
    }
  }
}

export async function servePrologix(
  instrument: SimulatedInstrument,
  { port }: LinkOptions,
): Promise<RunningLink> {
  const server = await listenOnLoopback(port, (socket) => {
    const adapter = new Adapter(instrument, {
      write: (bytes) => new Promise((resolve) => socket.write(bytes, () => resolve())),
      close: () => socket.destroy(),
    });
    socket.on("data", (bytes) => adapter.receive(bytes));
    socket.on("end", () => socket.end()).on("close", () => adapter.close());
  });
  return { ...server, address: `PRLGX-TCPIP::${LOOPBACK}::${server.port}::${GPIB_ADDRESS}::INSTR` };
}

export async function servePrologixSerial(instrument: SimulatedInstrument): Promise<RunningLink> {
  const terminal = openPseudoTerminal();
  const adapter = new Adapter(instrument, terminal);
  terminal.onData((bytes) => adapter.receive(bytes));
  return {
    address: `PRLGX-ASRL::${terminal.path}::${GPIB_ADDRESS}::INSTR`,
    port: 0,
    async close() {
      adapter.close();
      terminal.close();
    },
  };
}
