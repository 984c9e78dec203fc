import type { Day } from "../../model/dates.ts";
import { compileProblem } from "../../project/compile.ts";
import { assessWeather } from "../../weather/climate.ts";
import type { Scratch } from "../scratch.ts";

/** Turns the weather into productivity, and the project into a problem. */
export async function coefficientsStep(scratch: Scratch, otherStarts: Day[] = []): Promise<void> {
  const { file, project, warnings } = await scratch.load("project");
  const assessed = assessWeather(project, await scratch.find("history"), file);
  const productivity = assessed.weather.productivity.map(({ months }) => months);
  await scratch.save("problem", await compileProblem(project, productivity, file, otherStarts));
  await scratch.save("weather", { weather: assessed.weather, warnings: [...warnings, ...assessed.warnings] });
}
