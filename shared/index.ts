// Everything exported here is a promise to keep. See docs/library.md, and test/promises.
export { type Fault, InputError } from "./basics/errors.ts";
export { type EvaluateOptions, evaluate, type OptimizeOptions, optimize, validate } from "./local/api.ts";
export { type WeatherReport, type WeatherSource, weather } from "./local/weather.ts";
export type { Project, ProjectInput } from "./project/schema.ts";
export type { Result, ResultPlan } from "./result/types.ts";
export { WeatherUnavailable } from "./weather/services/http.ts";
