import type { Storage } from "../../files/storage.ts";
import { givenCoefficients } from "../../weather/climate.ts";
import { hazardsOf } from "../../weather/hazards.ts";
import { loadHistory } from "../../weather/load.ts";
import type { Access } from "../../weather/services/access.ts";
import type { Scratch } from "../scratch.ts";

/**
 * Gets the site's daily weather. Nothing is fetched for a project whose coefficients say all that it needs.
 * @param input The files beside the project.
 */
export async function weatherStep(scratch: Scratch, input: Pick<Storage, "read">, access?: Access): Promise<void> {
  const { project } = await scratch.load("project");
  if (!project.weather) return;
  const needsHistory = project.activities.flatMap(hazardsOf).some((hazard) => !givenCoefficients(project, hazard));
  const history = await loadHistory(project.weather, input, needsHistory ? access : undefined);
  if (history) await scratch.save("history", history);
}
