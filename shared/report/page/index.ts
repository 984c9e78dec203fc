import { Html, html } from "../../files/html.ts";
import type { PlanDetails } from "../../result/describe.ts";
import { searchInWords } from "../../result/in-words.ts";
import type { Result } from "../../result/types.ts";
import { convergenceChart, startsChart } from "../charts/money.ts";
import { decision } from "./decision.ts";
import { lookAheadSection } from "./look-ahead.ts";
import { cashFlowSection, gainSections } from "./money.ts";
import { section } from "./parts.ts";
import { riskSections } from "./risk.ts";
import { scheduleSections } from "./schedule.ts";
import { siteSection } from "./site.ts";
import { STYLE } from "./style.ts";
import { weatherSection } from "./weather.ts";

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
    !unpriced && gainSections(result),
    siteSection(result),
    scheduleSections(result, baseline),
    !unpriced && cashFlowSection(result, baseline),
    riskSections(result),
    search.profitByStart.length > 1 &&
      section(
        `${unpriced ? "Days" : "Profit"} by start month`,
        `The best plan found from each start${result.creditLimit === undefined ? "" : " that has one within the credit limit"}. The search spends less on poor ones, so those may be a little ${unpriced ? "long" : "low"}.`,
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
