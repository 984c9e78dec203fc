import { listed, quoted } from "../basics/words.ts";
import type { Problem } from "../model/problem.ts";
import type { Project } from "./schema.ts";

const some = (names: string[], sentence: (names: string) => string) =>
  names.length > 0 ? [sentence(listed([...new Set(names)], 5))] : [];

/** A warning for each value of a network that is valid, but changes nothing. */
export function ignoredValues(
  project: Project,
  { activities, oneOffs, crews, calendars, links, units }: Problem,
): string[] {
  const work = [...activities, ...oneOffs.filter(({ days }) => days > 0)];
  const allLinks = [...activities.flatMap(({ after }) => after), ...links];
  const usedCrews = new Set(work.map(({ crew }) => crew));
  const usedCalendars = new Set([...activities, ...oneOffs, ...crews, ...allLinks].map(({ calendar }) => calendar));
  const hasAreas = new Set(units.map(({ area }) => area)).size > 1;
  const crossers = crews.filter(({ move }) => move && move.daysBetweenAreas + move.costBetweenAreas > 0);
  const events = (project.tasks ?? []).filter(({ days }) => days === 0);
  return [
    ...some(
      events.flatMap(({ name, cost, costPerDay, crew, stoppedBy, limits }) =>
        cost || costPerDay || crew || stoppedBy?.length || limits ? name : [],
      ),
      (names) =>
        `An event has no cost, crew or weather, so those given for ${names} are not used. Give it a duration, however short.`,
    ),
    ...some(
      crews.flatMap(({ name }, index) => (usedCrews.has(index) ? [] : name)),
      (names) => `No work has the crew ${names}. Name it as the crew of an activity or a task, or remove it.`,
    ),
    ...some(
      calendars.flatMap(({ name }, index) => (name === undefined || usedCalendars.has(index) ? [] : name)),
      (names) =>
        `Nothing has the calendar ${names}. Name it as the calendar of an activity, a task or a crew, or remove it.`,
    ),
    ...some(
      allLinks.flatMap(({ calendar, lagDays }) =>
        calendar !== undefined && lagDays === 0 ? quoted(calendars[calendar]!.name) : [],
      ),
      (names) =>
        `A link has the calendar ${names}, but no lagDays for it to measure. Add a lag, or remove the calendar.`,
    ),
    ...some(
      hasAreas ? [] : crossers.map(({ name }) => name),
      (names) =>
        `The units are not in two areas or more, so the move between areas of ${names} never counts. Give each unit its area.`,
    ),
    ...some(
      hasAreas && crossers.length > 0 ? units.flatMap(({ id, area }) => (area === undefined ? id : [])) : [],
      (ids) => `There is no area for ${ids}. Units without one count as one more area.`,
    ),
    ...some(
      units.flatMap(({ id, days, notBefore }) =>
        notBefore.flatMap((moment, activity) =>
          moment && days[activity] === 0 ? `${activities[activity]!.name} of ${id}` : [],
        ),
      ),
      (tasks) =>
        `A task of 0 days is skipped, so the notBefore of ${tasks} is not used. Give it a duration, or move the date to the next activity.`,
    ),
  ];
}
