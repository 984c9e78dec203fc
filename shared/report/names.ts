/** In the order of writing. result.json is last, so that once it is in place, so are the others. */
export const OUTPUT_FILES = ["report.html", "schedule.csv", "schedule.xlsx", "schedule.xml", "result.json"] as const;
