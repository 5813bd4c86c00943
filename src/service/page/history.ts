import { VERDICT_NAMES } from "../../result/wording.ts";
import type { RunPage } from "../../store/list-runs.ts";
import type { ProfileStatistics } from "../messages.ts";
import { showStatistics } from "./charts.ts";
import { api, create, element, language } from "./common.ts";

export async function refreshHistory(): Promise<void> {
  const search = element("search").value.trim();
  const { runs } = await api<RunPage>(
    `runs?${new URLSearchParams({ limit: "8", ...(search && { search }) })}`,
  );
  const rows = runs.map(({ id, startedAt, serial, profileName, verdict }) => {
    const links = ["html", "pdf"].map((format) =>
      Object.assign(create("a", format.toUpperCase()), {
        href: `/api/runs/${id}/report?format=${format}&lang=${language}`,
        target: "_blank",
      }),
    );
    const texts = [
      new Date(startedAt).toLocaleString(language),
      serial,
      profileName,
      verdict && VERDICT_NAMES[verdict][language],
    ];
    return create("tr", ...[...texts, ...links].map((cell) => create("td", cell ?? "–")));
  });
  element("history").replaceChildren(...rows);
  showStatistics(
    await api<ProfileStatistics>(
      `profiles/${encodeURIComponent(element("profile").value)}/statistics`,
    ),
  );
}
