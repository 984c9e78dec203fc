// What the host sees. ../evaluator.ts declares the same in TypeScript.
import { allocateCalendar } from "./calendar";
import { allocateCurrent } from "./current";
import { allocateMoves } from "./moves";
import { allocateFinishes } from "./place";
import { indexProblem } from "./problem";
import { allocateWeights } from "./weights";

export { kindLeft, kindUnit } from "./bound";
export { loadOrder, order, profitOfOrder, setStart, settle, value } from "./current";
export { adopt, estimates, scanEarlier, scanLater, scanSwaps, tryMove } from "./moves";
export { placements } from "./place";
export { activities, crewsFree, days, milestones, paces, periods, setFinance, setSizes, tasks, units } from "./problem";
export { allocateProof, prepareProof, prove } from "./proof";

/** Once the host has filled the problem's records. */
export function initialize(): void {
  indexProblem();
  allocateCalendar();
  allocateWeights();
  allocateFinishes();
  allocateCurrent();
  allocateMoves();
}
