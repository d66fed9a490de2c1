export { iso } from "./iso.js";
