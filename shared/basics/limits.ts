export const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  units: 2000,
  activities: 50,
  crews: 50,
  starts: 36,
  scheduleDays: 36_525,
  projectBytes: 10 * MEGABYTE,
  weatherBytes: 200 * MEGABYTE,
} as const;
