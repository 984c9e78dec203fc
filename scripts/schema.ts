// Writes the JSON Schema that editors use to complete and check project files.
import { writeFileSync } from "node:fs";
import * as z from "zod";
import { projectSchema } from "../shared/project/schema.ts";

const schema = z.toJSONSchema(projectSchema, { io: "input", target: "draft-7" });
writeFileSync(process.argv[2] ?? "project.schema.json", `${JSON.stringify(schema, null, 2)}\n`);
