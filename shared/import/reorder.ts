// A planner shows a crew as a chain of links from one unit's task to the same task of the next. That also fixes the order.
import { groupBy } from "../basics/groups.ts";
import { LIMITS } from "../basics/limits.ts";
import { inLinkOrder } from "./links.ts";
import type { Item, Link } from "./network.ts";

/** Where a task stands in the units. */
export type Places = Map<Item, { unit: number; activity: number }>;

export interface Chains {
  /** One for each chain. */
  gangs: number;
  /** The lag that all the links have. */
  moveDays: number;
  links: Link[];
}

/**
 * By activity, its chains of links, if every one of its tasks is in one and none branches.
 * @param sizes By activity, how many units have it.
 */
export function findChains(links: Link[], places: Places, sizes: number[]): (Chains | undefined)[] {
  const isStep = ({ from, to, fromStart, toFinish, lagDays, lagCalendar, waitDays }: Link) =>
    places.has(from) &&
    places.get(from)!.activity === places.get(to)?.activity &&
    !fromStart &&
    !toFinish &&
    waitDays === 0 &&
    (lagDays === 0 || (lagDays > 0 && lagCalendar === from.source.calendar));
  const byActivity = groupBy(links.filter(isStep), ({ from }) => places.get(from)!.activity);
  return sizes.map((size, activity) => {
    const steps = byActivity.get(activity) ?? [];
    const [froms, tos] = [new Set(steps.map(({ from }) => from)), new Set(steps.map(({ to }) => to))];
    const lags = new Set(steps.map(({ lagDays, source }) => source?.lagMinutes ?? lagDays));
    const gangs = size - steps.length;
    const isWhole =
      new Set([...froms, ...tos]).size === size && froms.size === steps.length && tos.size === steps.length;
    if (!isWhole || lags.size > 1 || gangs > LIMITS.gangs) return undefined;
    const { source, lagDays, lagCalendar } = steps[0]!;
    return { gangs, moveDays: source ? source.lagMinutes / lagCalendar.minutesPerDay : lagDays, links: steps };
  });
}

/** The links by which one unit's work still waits for another's, directly or through one-off tasks, with those other units. */
export function findOrderingLinks(
  items: Item[],
  links: Link[],
  places: Places,
): { link: Link; unit: number; after: number[] }[] {
  const into = groupBy(links, ({ to }) => to);
  const behind = new Map<Item, number[]>();
  const unitsAt = (item: Item) => (places.has(item) ? [places.get(item)!.unit] : behind.get(item)!);
  return inLinkOrder({ items, links }).flatMap((item) => {
    const own = item.actual?.finish === undefined ? (into.get(item) ?? []) : [];
    const unit = places.get(item)?.unit;
    if (unit === undefined) {
      behind.set(
        item,
        own.length === 1 ? unitsAt(own[0]!.from) : [...new Set(own.flatMap(({ from }) => unitsAt(from)))],
      );
      return [];
    }
    return own.flatMap((link) => {
      const after = link.from.actual?.finish === undefined ? unitsAt(link.from).filter((other) => other !== unit) : [];
      return after.length > 0 ? { link, unit, after } : [];
    });
  });
}
