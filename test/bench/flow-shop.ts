import { flowShopProject } from "../support/projects.ts";
import { asProject, raceOnTaillard } from "./taillard.ts";

export default () => raceOnTaillard("best-known", 30, { Fairweather: asProject(flowShopProject) });
