import type { Rule } from "../project/schedule-schema.ts";
import type { SourcePlan } from "../source/plan.ts";
import type { Factor } from "../weather/hazards.ts";
import { taskMatcher } from "./rules.ts";

/** Parts of English task names, and the weather that usually stops such work. Every source observes these factors. */
const KINDS_OF_WORK: { note: string; words: string; stoppedBy: Factor[] }[] = [
  {
    note: "Earthworks",
    words: "excavat,earthwork,groundwork,backfill,grading,trench,drainage,road,piling,landscap,garden",
    stoppedBy: ["frost", "rain10"],
  },
  {
    note: "Concrete and masonry",
    words: "concrete,foundation,footing,slab,pour,column,masonry,brick,blockwork",
    stoppedBy: ["frost", "rain10"],
  },
  {
    note: "Outside finishes",
    words: "facade,stucco,render,cladding,paving,asphalt,waterproof,paint exterior",
    stoppedBy: ["frost", "rain10"],
  },
  { note: "Lifting", words: "erect,crane,tower,nacelle,blade,rotor,scaffold", stoppedBy: ["wind"] },
  { note: "Roofing", words: "roofing,roof cover,roof deck,roof truss,roof structure", stoppedBy: ["rain10", "wind"] },
];
const SHELTERED = {
  note: "But not paperwork, deliveries or work indoors",
  words: "design,drawing,approv,submit,permit,procur,order,fabricat,deliver,interior,curing,inspect",
  stoppedBy: [],
};

/** Rules for the tasks whose names suggest that weather stops them. Each has only the words that the plan uses. */
export function suggestRules({ tasks }: SourcePlan): { note: string; rule: Rule }[] {
  const suggest = ({ note, words, stoppedBy }: (typeof KINDS_OF_WORK)[number], among: typeof tasks) => {
    const name = words
      .split(",")
      .map((word) => `*${word}*`)
      .filter((pattern) => among.some(taskMatcher({ name: pattern })));
    return name.length > 0 ? [{ note, rule: { match: { name }, stoppedBy } }] : [];
  };
  const work = tasks.filter(({ kind, minutes }) => kind === "task" && minutes > 0);
  const exposing = KINDS_OF_WORK.flatMap((kind) => suggest(kind, work));
  const exposed = exposing.flatMap(({ rule }) => work.filter(taskMatcher(rule.match)));
  return [...exposing, ...suggest(SHELTERED, exposed)];
}
