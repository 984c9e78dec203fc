/** In the order of writing. result.json is last, so that once it is in place, so are the others. schedule.xer needs an XER source. */
export const OUTPUT_FILES = [
  "report.html",
  "schedule.csv",
  "schedule.xlsx",
  "schedule.xml",
  "schedule.xer",
  "result.json",
] as const;
