import { readFileSync } from "node:fs";

/** The exports of assembly/index.ts, where each is explained. */
export interface Kernel extends Record<Address, { value: number }> {
  memory: { buffer: ArrayBuffer };
  value: { value: number };
  placements: { value: number };
  setSizes(
    units: number,
    activities: number,
    crews: number,
    milestones: number,
    days: number,
    periods: number,
    paceRows: number,
  ): void;
  setFinance(
    billing: number,
    incomeLag: number,
    penaltyLag: number,
    indirect: number,
    discount: number,
    overdraft: number,
    incomePerSpent: number,
  ): void;
  initialize(): void;
  setStart(offset: number, longest: number): void;
  loadOrder(): number;
  profitOfOrder(shared: number): number;
  settle(): number;
  scanLater(from: number, last: number): void;
  scanEarlier(from: number, first: number): void;
  scanSwaps(from: number, first: number, last: number): void;
  tryMove(from: number, to: number, isSwap: number, least: number): number;
  readCallIns(): void;
  tryCallIns(): number;
  firstStart(activity: number): number;
  unbrokenStart(activity: number, position: number): number;
  adopt(): void;
  allocateProof(kinds: number): void;
  prepareProof(): void;
  prove(depth: number, profit: number): number;
}

export type Address =
  | "activities"
  | "units"
  | "tasks"
  | "milestones"
  | "periods"
  | "days"
  | "paces"
  | "crewsFree"
  | "callInDays"
  | "order"
  | "estimates"
  | "kindUnit"
  | "kindLeft";

/** What a proof calls back. */
export interface ProofHost {
  foundBetter(profit: number): void;
  mustStop(): boolean;
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernel };
};

let compiled: object | undefined;

/** The build puts kernel.wasm beside this file, in the sources, in dist and in the search Lambda. */
export function instantiate(proof: ProofHost): Kernel {
  compiled ??= new WebAssembly.Module(readFileSync(new URL("./kernel.wasm", import.meta.url)));
  const abort = () => {
    throw new Error("The project is too large for the search's memory.");
  };
  return new WebAssembly.Instance(compiled, { proof, env: { abort } }).exports;
}
