import { expect, test } from "vitest";
import { evaluatePlan } from "../../shared/model/evaluate.ts";
import { FastEvaluator } from "../../shared/search/fast-evaluator.ts";
import { problemOf, randomPlan } from "../support/projects.ts";
import { forRandomProjects } from "../support/random-project.ts";

test("the fast evaluator agrees with the plain one, with and without a shared prefix", () =>
  forRandomProjects(300, async (project, random) => {
    const problem = await problemOf(project);
    const { start, order } = randomPlan(problem, random);
    const fast = new FastEvaluator(problem, start);
    for (const shared of [0, random.below(order.length)]) {
      const next = [...order.slice(0, shared), ...(shared ? random.shuffle(order.slice(shared)) : order)];
      const plain = evaluatePlan(problem, { start, order: next }).profit;
      expect(Math.abs(fast.profit(Int32Array.from(next), shared, true) - plain)).toBeLessThan(
        1e-4 + Math.abs(plain) * 1e-10,
      );
    }
  }));
