export { inet6 } from "./inet6.js";
