import { day } from "../../shared/model/dates.ts";
import { range } from "../../shared/model/numbers.ts";
import { EVERY_DAY, tinyProject } from "./projects.ts";

/** Three turbines from 1 March, with a forecast. B is due soon after C, so the best order is A, C, B until C is delayed. */
export const liveProject = (changes) =>
  tinyProject({
    calendar: EVERY_DAY,
    weather: { location: [54.2, 16.15], forecast: true, coefficients: { wind: range(12).fill(1) } },
    activities: [{ name: "Base" }, { name: "Crane", stoppedBy: ["wind"] }],
    units: [
      { id: "A", days: [5, 3], cost: [100, 100], deadline: 8, penaltyPerDay: 100 },
      { id: "B", days: [5, 3], cost: [100, 100], deadline: 18, penaltyPerDay: 200 },
      { id: "C", days: [5, 3], cost: [100, 100], deadline: 13, penaltyPerDay: 50 },
    ],
    search: { iterations: 100, restarts: 1 },
    ...changes,
  });

/** Sixteen fine days from a date, but for the gales. */
export function forecastFrom(date, gales = []) {
  return range(16).map((offset) => ({
    day: day(date) + offset,
    meanC: 10,
    precipitationMm: 0,
    windKmh: gales.map(day).includes(day(date) + offset) ? 70 : 10,
  }));
}
