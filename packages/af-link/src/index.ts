export { link } from "./link.js";
export { LinkAddress } from "./link-address.js";
