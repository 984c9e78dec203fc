// What the host sees. ../binding.ts declares the same in TypeScript.
import { allocateBeam } from "./beam";
import { allocateCalendar } from "./calendar";
import { allocateCurrent } from "./current";
import { allocateMoves } from "./moves";
import { allocateFinishes } from "./place";
import { indexProblem } from "./problem";

export { beamSlots, keepWith, openBeam, prospectOf, scoreWith, turnBeamTo } from "./beam";
export { loadOrder, order, profitOfOrder, setStart, settle, startOf, value } from "./current";
export { allocateKinds, kindAfter, kindLeft, kindUnit } from "./kinds";
export * from "./layout";
export { adopt, estimates, readCallIns, scanEarlier, scanLater, scanSwaps, trial, tryCallIns, tryOrder } from "./moves";
export { placements } from "./place";
export {
  activities,
  allocateProblem,
  callInDays,
  crewsFree,
  days,
  indexCrews,
  milestones,
  paces,
  periods,
  tasks,
  units,
} from "./problem";
export { allocateProof, prepareProof, prove } from "./proof";

/** Once the host has filled the problem's records. */
export function initialize(): void {
  indexProblem();
  allocateCalendar();
  allocateFinishes();
  allocateCurrent();
  allocateMoves();
  allocateBeam();
}
