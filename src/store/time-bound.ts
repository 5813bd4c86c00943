import { InputError } from "../common/errors.ts";

const DATE_AND_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?))?$/;
const EDGE_OF_DAY = { since: "00:00", until: "23:59:59.999" } as const;

/** One end of a period, in UTC as runs store it. Text without a zone is local time. */
export function timeBound(text: string, end: "since" | "until"): string {
  const [, date, time = EDGE_OF_DAY[end]] = DATE_AND_TIME.exec(text) ?? [];
  const instant = new Date(`${date}T${time}`);
  if (date === undefined || Number.isNaN(instant.getTime()) || !isCalendarDay(date)) {
    throw new InputError(
      "bad-query",
      `${end} must be a date or a time, such as 2026-03-31 or 2026-03-31T14:00Z.`,
    );
  }
  return instant.toISOString();
}

// Date would take 30 February for a day in March.
function isCalendarDay(date: string): boolean {
  return new Date(date).toISOString().startsWith(date);
}
