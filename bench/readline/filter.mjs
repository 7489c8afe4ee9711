import { readFileSync } from "node:fs";
import { createFuzzyFilter } from "@ttykit/text";

const { matches } = createFuzzyFilter(readFileSync(0, "utf8").split("\n"))(process.argv[2]);
console.log(matches.map(({ item }) => item).join("\n"));
