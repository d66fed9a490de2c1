import { inet } from "@netradix/af-inet";
import { inet6 } from "@netradix/af-inet6";
import { iso } from "@netradix/af-iso";
import { ns } from "@netradix/af-ns";
import { test } from "vitest";
import { testDomain } from "../src/index.js";

testDomain(test, {
  domain: inet,
  samples: ["192.0.2.1", "10.0.0.0"],
  invalid: ["010.1.1.1", "127.1", "1.2.3.256"],
});
testDomain(test, {
  domain: inet6,
  samples: ["2001:db8::1", "::ffff:1.2.3.4", "fe80::1%eth0"],
  invalid: ["1::2::3", "12345::"],
});
testDomain(test, {
  domain: ns,
  samples: ["8e1H.aa005ee6H", "2-273#2-852-151-014#5"],
  invalid: ["100000000H"],
});
testDomain(test, { domain: iso, samples: ["47.0005.80ff.e100", "49"], invalid: ["47.005", "47".repeat(21)] });
