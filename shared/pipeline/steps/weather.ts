import { collectFaults, refuse } from "../../errors.ts";
import { LIMITS, MEGABYTE } from "../../limits.ts";
import { mergeObservations } from "../../weather/merge.ts";
import { readObservations } from "../../weather/readers/index.ts";
import type { WeatherHistory } from "../../weather/record.ts";
import type { Scratch } from "../scratch.ts";
import { type Storage, TooLarge } from "../storage.ts";

export async function readWeatherFiles(input: Pick<Storage, "read">, files: string[]): Promise<WeatherHistory> {
  let room = LIMITS.weatherBytes;
  const parts = await collectFaults(files, async (file) => {
    try {
      const bytes = (await input.read(file, room)) ?? refuse(file, "There is no such weather file. Check the name.");
      room -= bytes.length;
      return await readObservations(bytes, file);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      return refuse(file, `The weather files may hold ${LIMITS.weatherBytes / MEGABYTE} MB in all. Use fewer years.`);
    }
  });
  return mergeObservations(parts);
}

/** `input` holds the files beside the project. */
export async function weatherStep(scratch: Scratch, input: Pick<Storage, "read">): Promise<void> {
  const { project } = await scratch.load("project");
  if (project.weather?.files) await scratch.save("history", await readWeatherFiles(input, project.weather.files));
}
