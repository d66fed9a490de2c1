import { testDomain, testDomainsTogether } from "@netradix/conformance";
import { PrefixTable } from "@netradix/table";
import { expect, test } from "vitest";
import { e164 } from "../e164.js";
import { mac } from "../mac.js";

const subjects = [
  {
    domain: mac,
    samples: ["00:00:5e:00:53:01", "0000.5E00.5302"],
    invalid: ["00:00-5e:00:53:01", "00:00:5e"],
  },
  { domain: e164, samples: ["+1-202-555-0100", "+44"], invalid: ["202", "+", "+1234567890123456"] },
];
for (const subject of subjects) testDomain(test, subject);
testDomainsTogether(test, subjects);

test("+1 and +10 are different prefixes", () => {
  const plan = new PrefixTable(
    [e164],
    [
      ["+1", "one"],
      ["+10", "ten"],
    ],
  );
  expect(["+1", "+10", "+100", "+12", "+2"].map((number) => plan.lookup(number))).toEqual([
    "one",
    "ten",
    "ten",
    "one",
    undefined,
  ]);
});
