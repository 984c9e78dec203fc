import type { DailyWeather } from "./record.ts";

export const FACTORS = ["frost", "rain10", "rain30", "wind", "snow", "storm"] as const;
export type Factor = (typeof FACTORS)[number];

/** A kind of weather that costs a day's work. */
export interface Hazard {
  /** A factor's name, or words for an activity's own limit. */
  name: string;
  /** The value that it is judged by. */
  reads: Exclude<keyof DailyWeather, "day">;
  /** Undefined when the day does not tell. */
  loses(day: DailyWeather): boolean | undefined;
}

type Measure = "meanC" | "maxC" | "precipitationMm" | "windKmh";

function measured(name: string, reads: Measure, isBad: (value: number) => boolean): Hazard {
  return { name, reads, loses: ({ [reads]: value }) => (value === undefined ? undefined : isBad(value)) };
}

const STANDARD_WIND_KMH = 33;

export const STANDARD_HAZARDS: Record<Factor, Hazard> = {
  frost: measured("frost", "meanC", (celsius) => celsius <= 0),
  rain10: measured("rain10", "precipitationMm", (mm) => mm >= 10),
  rain30: measured("rain30", "precipitationMm", (mm) => mm >= 30),
  wind: measured("wind", "windKmh", (kmh) => kmh >= STANDARD_WIND_KMH),
  snow: { name: "snow", reads: "snow", loses: (day) => day.snow },
  storm: { name: "storm", reads: "thunder", loses: (day) => day.thunder },
};

export interface OwnLimits {
  windMs?: number;
  workingHeightM?: number;
  windShear?: number;
  coldC?: number;
  heatC?: number;
  rainMm?: number;
}

const STATION_HEIGHT_M = 10;
const DEFAULT_SHEAR = 0.2;

function ownHazards({ windMs, workingHeightM, windShear, coldC, heatC, rainMm }: OwnLimits): Hazard[] {
  const hazards: Hazard[] = [];
  if (windMs !== undefined || workingHeightM !== undefined) {
    const height = workingHeightM ?? STATION_HEIGHT_M;
    const atHeight = windMs === undefined ? STANDARD_WIND_KMH : windMs * 3.6;
    const atStation = atHeight / (height / STATION_HEIGHT_M) ** (windShear ?? DEFAULT_SHEAR);
    const name = `wind of ${windMs ?? 9.17} m/s at ${height} m${(windShear ?? DEFAULT_SHEAR) === DEFAULT_SHEAR ? "" : `, shear ${windShear}`}`;
    hazards.push(measured(name, "windKmh", (kmh) => kmh >= atStation - 1e-9));
  }
  if (coldC !== undefined) hazards.push(measured(`cold of ${coldC} °C`, "meanC", (celsius) => celsius <= coldC));
  if (heatC !== undefined) hazards.push(measured(`heat of ${heatC} °C`, "maxC", (celsius) => celsius >= heatC));
  if (rainMm !== undefined) hazards.push(measured(`rain of ${rainMm} mm`, "precipitationMm", (mm) => mm >= rainMm));
  return hazards;
}

/** What stops an activity. A limit of its own takes the place of the standard factors of the same kind. */
export function hazardsOf(activity: { stoppedBy?: Factor[]; limits?: OwnLimits }): Hazard[] {
  const own = ownHazards(activity.limits ?? {});
  const standard = (activity.stoppedBy ?? []).map((factor) => STANDARD_HAZARDS[factor]);
  return [...standard.filter((hazard) => !own.some(({ reads }) => reads === hazard.reads)), ...own];
}
