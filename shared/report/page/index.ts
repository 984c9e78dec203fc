import { figure } from "../../basics/words.ts";
import { type Content, Html, html } from "../../files/html.ts";
import { activitiesOf } from "../../result/crews.ts";
import type { PlanDetails } from "../../result/describe.ts";
import { searchInWords } from "../../result/in-words.ts";
import type { Result } from "../../result/types.ts";
import { activityColour, BLUE, GREY, INK, SHADE, VERMILION } from "../charts/draw.ts";
import { cashFlowChart, convergenceChart, peakOverdraft, startsChart, waterfall } from "../charts/money.ts";
import { ganttCharts, lineOfBalance, showsTasks } from "../charts/schedule.ts";
import { badMonths } from "../charts/time.ts";
import { decision } from "./decision.ts";
import { legend, longDate, section, swatch, symbol } from "./parts.ts";
import { riskSections } from "./risk.ts";
import { STYLE } from "./style.ts";
import { weatherSection } from "./weather.ts";

function scheduleSections(result: Result, baseline: PlanDetails): Content {
  const activities = activitiesOf(result).map((name, index) => swatch(activityColour(index), name));
  const dues = [...result.units, ...result.milestones].filter(({ deadline }) => deadline !== null);
  const backdrop = [
    badMonths(result).length > 0 && swatch(SHADE, "Bad-weather months"),
    result.statusDate && symbol("┆", INK, `Status date, ${longDate(result.statusDate)}`),
  ];
  const marks = [
    swatch(GREY, "The unit in the baseline"),
    dues.some(({ daysLate }) => daysLate === 0) && symbol("◇", INK, "Deadline met"),
    dues.some(({ daysLate }) => daysLate > 0) && symbol("▲", VERMILION, "Deadline missed"),
  ];
  const gantt = [
    legend(showsTasks(result) ? activities : swatch(BLUE, "The unit in this plan")),
    legend(marks, backdrop),
    ganttCharts(result, baseline),
  ];
  return [
    section("Schedule", "Each unit in this plan, with the baseline below it.", gantt, result.units.length > 25),
    section("Line of balance", "Each crew's way through the units. A flat stretch is a crew standing idle.", [
      legend(activities, backdrop),
      lineOfBalance(result),
    ]),
  ];
}

function cashFlowSection(result: Result, baseline: PlanDetails): Html {
  const [peak, baselinePeak] = [peakOverdraft(result), peakOverdraft(baseline)];
  const ours = peak
    ? `The overdraft peaks at ${figure(-peak.balance)} on ${longDate(peak.endDate)}`
    : "The balance never falls below zero";
  const lead = `The discounted balance after each billing period. ${ours}; the baseline's ${baselinePeak ? `peak is ${figure(-baselinePeak.balance)}` : "never does"}.`;
  return section("Cash flow", lead, [
    legend(swatch(BLUE, "This plan"), swatch(GREY, "Baseline"), peak && symbol("●", VERMILION, "Peak overdraft")),
    cashFlowChart(result, baseline),
  ]);
}

/** One file with no script, which loads nothing. */
export function reportPage(result: Result, baseline: PlanDetails): string {
  const { search, warnings, weather } = result;
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${result.name ?? "Construction schedule"}</title><link rel="icon" href="data:,"><style>${new Html(STYLE)}</style></head>
<body>${[
    decision(result),
    section("Where the gain comes from", "From the baseline's profit to this plan's.", waterfall(result)),
    scheduleSections(result, baseline),
    cashFlowSection(result, baseline),
    riskSections(result),
    search.profitByStart.length > 1 &&
      section(
        "Profit by start month",
        "The best plan found from each start. The search spends less on poor ones, so those may be a little low.",
        startsChart(result),
      ),
    weatherSection(result),
    search.method !== "none" && section("The search", searchInWords(search), convergenceChart(result)),
    warnings.length > 0 &&
      section(
        "Warnings",
        "",
        html`<ul class="warnings" id="warnings">${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>`,
      ),
  ]}
<footer>${weather.credits.map((credit) => html`<p>${credit}</p>`)}
<p>Made by Fairweather, on the model of Podolski, Rosłon and Sroka, Applied Sciences 2025, 15, 10769.</p></footer></body></html>
`.text;
}
