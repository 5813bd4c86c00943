import type { Framing } from "./resource.ts";
import { type Chunk, type Deadline, LinkError, type Transport } from "./transport.ts";

const MAX_PROMPTED_REPLY = 65_536;

/** Makes an instrument with other terminators, an echo or a prompt look like a plain one. */
export function framed(link: Transport, framing: Framing | undefined): Transport {
  if (!framing || link.marksEnd) return link;
  const { writeTerminator = "\n", readTerminator, echo, prompt } = framing;
  let unechoed: string | undefined;

  const toText = (bytes: Buffer): string => {
    const text = bytes.toString("latin1");
    return readTerminator === "\r" ? text.replaceAll("\n", "").replaceAll("\r", "\n") : text;
  };
  const withoutEcho = (text: string): string => {
    const [firstLine = ""] = /^[^\n]*\n/.exec(text) ?? [];
    const isEcho = firstLine.trim() === unechoed;
    unechoed = undefined;
    return isEcho ? text.slice(firstLine.length) : text;
  };
  const gather = async (deadline: Deadline, ending: RegExp): Promise<string> => {
    let text = "";
    do {
      text += toText((await link.receive(deadline)).bytes);
      if (text.length > MAX_PROMPTED_REPLY) throw new LinkError("reply-too-large", "no end came");
    } while (!ending.test(text));
    return text;
  };
  const receive = async (deadline: Deadline): Promise<Chunk> => {
    let text: string;
    if (prompt)
      text = withoutEcho(await gather(deadline, prompt))
        .replace(prompt, "")
        .trim();
    else if (unechoed === undefined) text = toText((await link.receive(deadline)).bytes);
    else text = withoutEcho(await gather(deadline, /\n/));
    return { bytes: Buffer.from(text, "latin1"), end: prompt !== undefined };
  };
  return {
    ...link,
    marksEnd: prompt !== undefined,
    receive,
    async send(message, deadline) {
      const command = message.toString("latin1").slice(0, -1);
      unechoed = echo ? command : undefined;
      await link.send(Buffer.from(command + writeTerminator, "latin1"), deadline);
      // A plain command is answered too, by its echo or a prompt, which must not reach a query.
      if (!command.includes("?") && (prompt || echo)) await receive(deadline);
    },
    takeUnread() {
      const text = toText(link.takeUnread());
      return Buffer.from(prompt ? "" : text, "latin1");
    },
  };
}
