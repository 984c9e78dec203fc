// Plans on a station's earlier years, and replays each plan on the later years as they really were.
import { formatDay, newYearsDay, yearOf } from "../../shared/model/dates.ts";
import { evaluatePlan } from "../../shared/model/evaluate.ts";
import { range } from "../../shared/model/numbers.ts";
import { baselinePlan } from "../../shared/model/progress.ts";
import { FolderStorage } from "../../shared/pipeline/folder-storage.ts";
import { loadHistory } from "../../shared/pipeline/load-weather.ts";
import { assessPlans, replayer } from "../../shared/risk/replay.ts";
import { scenariosOf } from "../../shared/risk/scenarios.ts";
import { assessWeather } from "../../shared/weather/climate.ts";
import { exposuresOf } from "../../shared/weather/exposures.ts";
import { corpusFiles } from "../support/corpus.ts";
import { problemOf } from "../support/projects.ts";
import { generateProject } from "./generate.ts";
import { fixed, mean, table } from "./measure.ts";

const STATIONS = [
  ["Cincinnati", "gsod-csv/cincinnati", 2020],
  ["Washington", "gsod-op/washington-dca", 2019],
];
const PROJECTS = range(5).map((seed) => generateProject(4, 5, seed));

async function trial(project, start, earlier, later) {
  const blind = await problemOf({ ...project, start: { earliest: formatDay(start), latest: formatDay(start) } });
  const plan = baselinePlan(blind);
  const planned = (combine) => ({
    ...blind,
    productivity: assessWeather({ ...project, weather: { combine } }, earlier, "back-test").productivity,
  });
  const fine = { ...blind, productivity: blind.productivity.map(() => range(12).fill(1)) };
  const problems = { blind: fine, product: planned("product"), joint: planned("joint") };
  const hazards = exposuresOf(project).hazards;
  // A value that was not observed is rare at these stations, and counts as fine.
  const actual = replayer(
    blind,
    plan,
  )((exposure, day) => !hazards[exposure].some((hazard) => later.has(day) && hazard.loses(later.get(day))));
  if (!later.has(start + Math.ceil(actual.durationDays) + 60)) return [];
  const site = { project: { ...project, weather: {} }, problem: problems.product, history: earlier.days, forecast: [] };
  const [risk] = assessPlans(problems.product, [plan], scenariosOf(site, "all")).risks;
  const errors = Object.entries(problems).map(([name, problem]) => [
    name,
    100 * (evaluatePlan(problem, plan).durationDays / actual.durationDays - 1),
  ]);
  const holds = (key) => actual[key] >= risk[key].p10 - 1e-6 && actual[key] <= risk[key].p90 + 1e-6;
  return [
    {
      ...Object.fromEntries(errors),
      days: actual.durationDays,
      durationHeld: holds("durationDays"),
      profitHeld: holds("profit"),
    },
  ];
}

export default async function () {
  const row = table(
    "Station",
    "Planned on",
    "Trials",
    "Mean days",
    "Weather-blind %",
    "Product %",
    "Joint %",
    "Duration in band %",
    "Profit in band %",
  );
  for (const [name, folder, firstLater] of STATIONS) {
    const history = await loadHistory({ files: corpusFiles(`weather/${folder}`) }, new FolderStorage("."));
    const earlier = { ...history, days: history.days.filter(({ day }) => day < newYearsDay(firstLater)) };
    const later = new Map(history.days.slice(earlier.days.length).map((weather) => [weather.day, weather]));
    const trials = [];
    for (const start of [...later.keys()].filter((day) => formatDay(day).endsWith("-01"))) {
      for (const project of PROJECTS) trials.push(...(await trial(project, start, earlier, later)));
    }
    const column = (key) => trials.map((each) => Number(each[key]));
    const errors = ["blind", "product", "joint"].map(
      (key) => `${fixed(mean(column(key)), 1)} (${fixed(mean(column(key).map(Math.abs)), 1)})`,
    );
    const held = ["durationHeld", "profitHeld"].map((key) => fixed(100 * mean(column(key)), 0));
    row(
      name,
      `${yearOf(earlier.days[0].day)}-${firstLater - 1}`,
      trials.length,
      fixed(mean(column("days")), 0),
      ...errors,
      ...held,
    );
  }
}
