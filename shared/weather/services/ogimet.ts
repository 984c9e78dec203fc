import { hasSynop, readOgimet } from "../readers/ogimet.ts";
import type { Access } from "./access.ts";
import type { Archive } from "./archive.ts";
import { BadReply, request, type Service } from "./http.ts";

const OGIMET: Service = {
  name: "Ogimet",
  pace: { key: "ogimet", requests: 1, perMs: 21_000 },
  refusal(status, text) {
    if (status === 404) return new BadReply("it answered HTTP 404", "never");
    const isOverQuota = status === 501 || /quota limit/i.test(text.slice(0, 5000));
    return isOverQuota ? new BadReply("its quota limit was reached", { afterMs: 60_000 }) : undefined;
  },
};

export function ogimetArchive(access: Access, station: string): Archive {
  const name = `Ogimet station ${station}`;
  const read = (text: string, year: number) => {
    if (text.trim() === "") return undefined;
    if (!hasSynop(text)) throw new BadReply("its reply held no SYNOP reports");
    if (!text.trimEnd().endsWith("=") && !text.endsWith("\n")) throw new BadReply("its reply was cut short");
    return readOgimet(text, `${name}, ${year}`);
  };
  return {
    name,
    key: `ogimet/${station}`,
    firstYear: 1999,
    patience: 3,
    fetchYear(year) {
      // Half a day more at each end completes the first and the last rain day.
      const query = new URLSearchParams({ block: station, begin: `${year - 1}12311200`, end: `${year + 1}01011200` });
      return request(access, OGIMET, `${access.urls.ogimet}?${query}`, (text) => read(text, year));
    },
  };
}
