// Conversions round to just below the precision at which weather is published. Without that, 30 mm written as
// 1.181 in or 33 km/h as 20.5 mph would fall on the other side of a threshold than the metric file does.
const hundredths = (value: number) => Math.round(value * 100) / 100;
const tenths = (value: number) => Math.round(value * 10) / 10;

export type Convert = (value: number) => number;

export const TO_CELSIUS = {
  C: hundredths,
  F: (value) => hundredths((value - 32) / 1.8),
  K: (value) => hundredths(value - 273.15),
} satisfies Record<string, Convert>;

export const TO_MM = {
  mm: hundredths,
  cm: (value) => hundredths(value * 10),
  in: (value) => hundredths(value * 25.4),
} satisfies Record<string, Convert>;

export const TO_KMH = {
  "km/h": tenths,
  "m/s": (value) => tenths(value * 3.6),
  mph: (value) => tenths(value * 1.609344),
  kn: (value) => tenths(value * 1.852),
} satisfies Record<string, Convert>;

export const UNIT_SYSTEMS = ["metric", "imperial", "tenths"] as const;
export type UnitSystem = (typeof UNIT_SYSTEMS)[number];
