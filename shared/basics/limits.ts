export const MEGABYTE = 1024 * 1024;

export const LIMITS = {
  units: 2000,
  activities: 500,
  /** Each activity of each unit, and the one-off tasks. */
  tasks: 100_000,
  /** Between two tasks, so that one written for every unit counts once for each. */
  links: 300_000,
  calendars: 100,
  closures: 1000,
  namedCrews: 1000,
  /** Of one activity or named crew. */
  gangs: 50,
  starts: 36,
  scheduleDays: 36_525,
  projectBytes: 10 * MEGABYTE,
  weatherBytes: 200 * MEGABYTE,
} as const;
