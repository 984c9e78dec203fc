import type { Observations } from "../record.ts";

/** One site's history at one service, which is fetched and cached a year at a time. */
export interface Archive {
  /** For messages, such as "NOAA GSOD station 12105099999". */
  name: string;
  /** Its folder in the cache. */
  key: string;
  firstYear: number;
  lastYear?: number;
  /** Where to find the years after that. */
  successor?: string;
  /** After this many years in a row with nothing, the search for earlier ones ends. */
  patience: number;
  /** Undefined if the service has nothing for that year. */
  fetchYear(year: number): Promise<Observations | undefined>;
  /** Corrects a year that was cached without a `revision`. */
  mend?(cached: Observations): Observations;
}
