export { ns } from "./ns.js";
