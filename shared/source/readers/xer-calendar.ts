import { quoted } from "../../basics/words.ts";
import { spreadsheetDay } from "../../files/typed-dates.ts";
import type { Day } from "../../model/dates.ts";
import { type Hours, tidyHours } from "../work-calendar.ts";
import type { OwnCalendar } from "./calendars.ts";
import { type Fields, parseClock } from "./fields.ts";

/** Written as (0||name(key|value|key|value)(children)). */
interface Node {
  name: string;
  values: Map<string, string>;
  children: Node[];
}

/** Undefined if the brackets do not pair. */
function parseNodes(data: string): Node[] | undefined {
  const text = data.replace(/[\s\p{Cc}]/gu, "");
  const token = /\(\d*\|\|([^()]*)\(([^()]*)\)\(|\)\)/y;
  const open: Node[][] = [[]];
  while (token.lastIndex < text.length) {
    const [found, name, list] = token.exec(text) ?? [];
    if (!found || open.length > 10) return undefined;
    if (name === undefined) {
      open.pop();
      if (open.length === 0) return undefined;
      continue;
    }
    const parts = list!.split("|");
    const values = new Map(parts.flatMap((key, index) => (index % 2 === 0 ? [[key, parts[index + 1] ?? ""]] : [])));
    const node = { name, values, children: [] };
    open.at(-1)!.push(node);
    open.push(node.children);
  }
  return open.length === 1 ? open[0] : undefined;
}

export function readXerCalendar(fields: Fields): OwnCalendar {
  const name = fields.label("clndr_name");
  const damaged = () =>
    fields.refuse(
      `The working hours of the calendar ${quoted(name)} cannot be read. Save it again in P6, and export the plan.`,
    );
  const top = parseNodes(fields.text("clndr_data") ?? "") ?? damaged();
  const parts = [...top, ...top.flatMap(({ children }) => children)];
  const childrenOf = (part: string) => parts.find((node) => node.name === part)?.children ?? [];
  const hoursOf = ({ children }: Node): Hours =>
    tidyHours(
      children.map(({ values }) => [
        parseClock(values.get("s") ?? "") ?? damaged(),
        parseClock(values.get("f") ?? "") ?? damaged(),
      ]),
    );
  const weekdays = childrenOf("DaysOfWeek");
  return {
    name,
    base: fields.text("base_clndr_id"),
    // P6's week begins on Sunday.
    week: ["2", "3", "4", "5", "6", "7", "1"].map((number) => {
      const weekday = weekdays.find((node) => node.name === number);
      return weekday ? hoursOf(weekday) : weekdays.length > 0 ? [] : undefined;
    }),
    exceptions: childrenOf("Exceptions").flatMap((node): [Day, Hours][] => {
      const serial = node.values.get("d") ?? "";
      const day = /^\d+$/.test(serial) ? spreadsheetDay(Number(serial)) : damaged();
      return day === undefined ? [] : [[day, hoursOf(node)]];
    }),
  };
}
