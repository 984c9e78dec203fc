import { FolderStorage } from "../pipeline/folder-storage.ts";
import { readWeatherFiles } from "../pipeline/steps/weather.ts";
import { review, type WeatherSummary } from "../weather/climate.ts";

export interface WeatherReport extends WeatherSummary {
  warnings: string[];
}

/** The monthly coefficients of a site, with their coverage and every reason to doubt them. */
export async function weather({ files }: { files: string[] }): Promise<WeatherReport> {
  return review(await readWeatherFiles(new FolderStorage("."), files));
}
