import { z } from "zod";
import { benchSchema } from "../src/config/bench-schema.ts";
import { profileSchema } from "../src/config/profile-schema.ts";

/** The text of each file in schemas/, by its name. */
export const EDITOR_SCHEMAS: Readonly<Record<string, string>> = {
  "profile.schema.json": editorSchema(profileSchema),
  "bench.schema.json": editorSchema(benchSchema),
};

function editorSchema(schema: z.ZodType): string {
  const json = z.toJSONSchema(schema, {
    io: "input",
    target: "draft-7",
    // freqcheck reads every scalar as text, but an editor sees `readings: 10` as a number.
    override: ({ jsonSchema }) => {
      if (jsonSchema.type === "string" && !jsonSchema.enum) {
        Object.assign(jsonSchema, { type: ["string", "number", "boolean"] });
      }
    },
  });
  return `${JSON.stringify(json, null, 2)}\n`;
}
