export type { Subject, SuiteOptions, TestFunction } from "./suite.js";
export { testDomain, testDomainsTogether } from "./suite.js";
