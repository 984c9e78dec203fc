import type { Observations } from "../record.ts";

/** Where a source has no daily mean at all, the middle of each day's range stands in for it. */
export function withMidrangeMeans(observations: Observations): Observations {
  const { days, warnings = [] } = observations;
  const hasRange = days.some(({ minC, maxC }) => minC !== undefined && maxC !== undefined);
  if (!hasRange || days.some(({ meanC }) => meanC !== undefined)) return observations;
  return {
    ...observations,
    days: days.map((day) =>
      day.minC === undefined || day.maxC === undefined ? day : { ...day, meanC: (day.minC + day.maxC) / 2 },
    ),
    warnings: [
      ...warnings,
      "The weather has no daily mean temperature. Frost is judged by the middle of the lowest and the highest.",
    ],
  };
}
