export { scanDottedQuad } from "./dotted-quad.js";
export { inet } from "./inet.js";
