import { expect, test } from "vitest";
import { evaluate } from "../../shared/index.ts";
import { example } from "../support/cli.ts";

// The distinct columns of Table 5 in Podolski, Rosłon and Sroka (2025), January to December.
const EARTHWORKS = [0.6682, 0.7399, 0.8673, 0.9032, 0.9437, 0.9585, 0.8714, 0.9217, 0.9296, 0.9497, 0.865, 0.7617];
const CONCRETE = [0.4467, 0.5482, 0.7516, 0.8457, 0.8253, 0.8534, 0.7193, 0.7948, 0.8723, 0.9105, 0.7883, 0.6135];
const LIFTING = [0.6686, 0.7409, 0.8666, 0.9363, 0.8746, 0.8903, 0.8215, 0.8584, 0.9384, 0.9587, 0.9112, 0.8054];
const CABLES = [0.6097, 0.6757, 0.822, 0.8457, 0.8253, 0.8534, 0.7193, 0.7948, 0.8723, 0.9105, 0.8446, 0.7196];
const TABLE_5 = [
  EARTHWORKS,
  EARTHWORKS,
  CONCRETE,
  CONCRETE,
  LIFTING,
  CABLES,
  LIFTING,
  CONCRETE,
  EARTHWORKS,
  Array(12).fill(1),
];

test("the paper's Table 5 follows from its Tables 3 and 4", async () => {
  const { weather } = await evaluate(example("wind-farm.yaml"));
  const errors = TABLE_5.flatMap((months, activity) =>
    months.map((value, month) => Math.abs(value - weather.productivity[activity].months[month])),
  );
  expect(Math.max(...errors)).toBeLessThan(0.0002);
});
