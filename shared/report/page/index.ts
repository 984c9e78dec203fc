import { amount } from "../../basics/words.ts";
import { Html, html } from "../../files/html.ts";
import type { PlanDetails } from "../../result/describe.ts";
import { searchInWords } from "../../result/in-words.ts";
import type { Result } from "../../result/types.ts";
import { BLUE, GREY, VERMILION } from "../charts/draw.ts";
import { cashFlowChart, convergenceChart, peakOverdraft, startsChart, waterfall } from "../charts/money.ts";
import { longDate } from "../charts/text.ts";
import { decision } from "./decision.ts";
import { lookAheadSection } from "./look-ahead.ts";
import { legend, section, swatch, symbol } from "./parts.ts";
import { riskSections } from "./risk.ts";
import { scheduleSections } from "./schedule.ts";
import { siteSection } from "./site.ts";
import { STYLE } from "./style.ts";
import { weatherSection } from "./weather.ts";

function cashFlowSection(result: Result, baseline: PlanDetails): Html {
  const [peak, baselinePeak] = [peakOverdraft(result), peakOverdraft(baseline)];
  const ours = peak
    ? `The overdraft peaks at ${amount(-peak.balance)} on ${longDate(peak.endDate)}`
    : "The balance never falls below zero";
  const lead = `The discounted balance after each billing period. ${ours}; the baseline's ${baselinePeak ? `peak is ${amount(-baselinePeak.balance)}` : "never does"}.`;
  return section("Cash flow", lead, [
    legend(swatch(BLUE, "This plan"), swatch(GREY, "Baseline"), peak && symbol("●", VERMILION, "Peak overdraft")),
    cashFlowChart(result, baseline),
  ]);
}

/** One file with no script, which loads nothing. */
export function reportPage(result: Result, baseline: PlanDetails): string {
  const { search, warnings, weather, unpriced } = result;
  return html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${result.name ?? "Construction schedule"}</title><link rel="icon" href="data:,"><style>${new Html(STYLE)}</style></head>
<body>${[
    decision(result),
    lookAheadSection(result),
    !unpriced && section("Where the gain comes from", "From the baseline's profit to this plan's.", waterfall(result)),
    siteSection(result),
    scheduleSections(result, baseline),
    !unpriced && cashFlowSection(result, baseline),
    riskSections(result),
    search.profitByStart.length > 1 &&
      section(
        `${unpriced ? "Days" : "Profit"} by start month`,
        `The best plan found from each start. The search spends less on poor ones, so those may be a little ${unpriced ? "long" : "low"}.`,
        startsChart(result),
      ),
    weatherSection(result),
    search.method !== "none" && section("The search", searchInWords(result), !unpriced && convergenceChart(result)),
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
