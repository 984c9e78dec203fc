import { describe, expect, test } from "vitest";
import { evaluate, optimize } from "../../dist/shared/index.js";
import { evaluatePlan } from "../../shared/model/evaluate.ts";
import { range } from "../../shared/model/numbers.ts";
import { example, fairweather } from "../support/cli.ts";
import { corpus, corpusFiles, corpusJson, corpusRows, taillard } from "../support/corpus.ts";
import { flowShopProject, problemOf } from "../support/projects.ts";

const within = (tolerance) => (value) => expect.closeTo(value, -Math.log10(2 * tolerance));
const cent = within(0.01);
const instant = within(1e-6);

function figures({ profit, durationDays, totals }) {
  const amounts = Object.entries(totals).map(([key, amount]) => [key, cent(amount)]);
  return { profit: cent(profit), durationDays: instant(durationDays), totals: Object.fromEntries(amounts) };
}

describe.each(range(30).map((index) => `cases/mixed-${String(index + 1).padStart(2, "0")}`))("%s", (name) => {
  const { evaluated, optimum } = corpusJson(`${name}.expected.json`);

  test("evaluates as the reference does", async () => {
    expect(await evaluate(corpus(`${name}.json`), evaluated.plan)).toMatchObject({
      ...figures(evaluated),
      tasks: evaluated.tasks.map((task) => ({ ...task, start: instant(task.start), finish: instant(task.finish) })),
      cashFlow: evaluated.balances.map((balance) => ({ balance: cent(balance) })),
    });
  });

  test("has its optimum found by tabu search", async () => {
    const result = await optimize(corpus(`${name}.json`), { method: "tabu", iterations: 10_000, restarts: 1 });
    expect(result.profit).toEqual(cent(optimum.profit));
  });
});

describe("the case study", () => {
  const expected = corpusJson("case-study/expected.json");

  test.each(["baseline", "paperPlan", "optimum", "withCrewStarts"])(
    "gives the figures of its %s, as does the example",
    async (name) => {
      for (const file of [corpus("case-study/koszalin.json"), example("wind-farm.yaml")]) {
        expect(await evaluate(file, expected[name].plan)).toMatchObject(figures(expected[name]));
      }
    },
  );

  test("has its optimum found in three seconds", async () => {
    const run = await fairweather(["optimize", corpus("case-study/koszalin.json"), "--seconds", "3", "--json"]);
    expect(run.json().profit).toEqual(cent(2_721_571.16));
  });

  test("runs on Koszalin's real weather files", async () => {
    const weather = { files: corpusFiles("weather/gsod-csv/koszalin") };
    const result = await optimize({ ...corpusJson("case-study/koszalin.json"), weather }, { iterations: 500 });
    expect(result.profit).toBeGreaterThan(result.baseline.profit);
    for (const [factor, months] of Object.entries(corpusJson("weather/expected.json").koszalin)) {
      expect(result.weather.coefficients[factor]).toEqual(months.map(within(1e-4)));
    }
  });
});

test("all 120 verified flow-shop orders evaluate to their makespans", async () => {
  const rows = corpusRows("flow-shop/verified-orders.csv");
  expect(rows).toHaveLength(120);
  for (const [name, makespan, , order] of rows) {
    const problem = await problemOf(flowShopProject(taillard(name)));
    const { profit, durationDays } = evaluatePlan(problem, {
      start: problem.starts[0],
      order: order.split(" ").map(Number),
    });
    expect([durationDays, -profit], name).toEqual([instant(Number(makespan)), cent(Number(makespan))]);
  }
});
