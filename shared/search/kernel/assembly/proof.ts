// Depth-first enumeration of orders, with shared prefixes, identical units merged, and bounds.
import { allocateBound, kindCount, kindLeft, kindUnit, upperBound } from "./bound";
import { allocateEach, order, rowAt, rows } from "./current";
import { boundEndings } from "./endings";
import { trueProfit } from "./ledger";
import { closeRow, place, placements } from "./place";
import { rowBytes } from "./problem";
import { unitCount } from "./settings";
import { allocateTaskBounds, buildTaskBounds } from "./task-bounds";

/** The host reads `order`, in which one unit stands for all of its kind. */
declare function foundBetter(profit: f64): void;
declare function mustStop(): bool;

/** With fewer units left, placing them costs less than a bound. */
const LEAST_UNITS_BOUNDED = 3;
const PLACEMENTS_BETWEEN_CHECKS: f64 = 4000;

/** For each depth and kind, the row with that kind placed there. */
let children = new StaticArray<usize>(0);
/** For each kind, a row that has 1 for the kinds that must all come before it. The host fills it. */
export let kindAfter = new StaticArray<i32>(0);
let hasAfter = false;
let ownRows = new StaticArray<usize>(0);
let toBeat: f64 = 0;
let nextCheck: f64 = 0;

export function allocateProof(kinds: i32): void {
  allocateBound(kinds);
  allocateTaskBounds(kinds);
  children = allocateEach(unitCount * kinds, rowBytes);
  kindAfter = new StaticArray<i32>(kinds * kinds);
  ownRows = new StaticArray<usize>(unitCount + 1);
}

/** For the current start and weights, once the host has filled `kindUnit` and `kindAfter`. */
export function prepareProof(): void {
  boundEndings();
  for (let kind = 0; kind < kindCount; kind++) buildTaskBounds(kind, kindUnit[kind]);
  for (let entry = 0; entry < kindAfter.length; entry++) if (kindAfter[entry]) hasAfter = true;
}

/** The bound pays no heed to `after`, which can only make it too high. */
function mustWait(kind: i32): bool {
  for (let other = 0; other < kindCount; other++)
    if (kindAfter[kind * kindCount + other] && kindLeft[other] > 0) return true;
  return false;
}

function raise(profit: f64): void {
  toBeat = profit + 1e-10 * Math.abs(profit) + 1e-9;
}

function judge(): void {
  if (closeRow(rows, rows, 0) <= toBeat) return;
  const profit = trueProfit(rows);
  if (!(profit > toBeat)) return;
  raise(profit);
  for (let position = 0; position < unitCount; position++) order[position] = rowAt(position + 1).unit;
  foundBetter(profit);
}

/** False if it was stopped. */
function explore(depth: i32): bool {
  if (depth === unitCount) {
    judge();
    return true;
  }
  if (placements >= nextCheck) {
    nextCheck = placements + PLACEMENTS_BETWEEN_CHECKS;
    if (mustStop()) return false;
  }
  const first = depth * kindCount;
  let choices = 0;
  for (let kind = 0; kind < kindCount; kind++) {
    if (kindLeft[kind] === 0) continue;
    rows[depth + 1] = children[first + kind];
    place(rowAt(depth), rowAt(depth + 1), kindUnit[kind], depth);
    choices++;
  }
  const isWorthBounding = choices > 1 && unitCount - depth >= LEAST_UNITS_BOUNDED;
  if (isWorthBounding && upperBound(depth, changetype<usize>(children) + first * 4) <= toBeat) return true;
  for (let kind = 0; kind < kindCount; kind++) {
    if (kindLeft[kind] === 0 || (hasAfter && mustWait(kind))) continue;
    rows[depth + 1] = children[first + kind];
    kindLeft[kind]--;
    const isWhole = explore(depth + 1);
    kindLeft[kind]++;
    if (!isWhole) return false;
  }
  return true;
}

/**
 * Looks at every order that begins with the first `depth` units of `order` and goes on with those in `kindLeft`, for
 * one that beats `profit`. False if it was stopped.
 */
export function prove(depth: i32, profit: f64): bool {
  raise(profit);
  for (let position = 0; position < depth; position++)
    place(rowAt(position), rowAt(position + 1), order[position], position);
  for (let position = depth; position <= unitCount; position++) ownRows[position] = rows[position];
  const isWhole = explore(depth);
  for (let position = depth; position <= unitCount; position++) rows[position] = ownRows[position];
  return isWhole;
}
