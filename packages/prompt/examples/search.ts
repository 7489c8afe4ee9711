// Choices from an async source, which is asked again as the user types.
import { setTimeout as sleep } from "node:timers/promises";
import { select } from "@ttykit/prompt";

const zones = Intl.supportedValuesOf("timeZone");

const zone = await select({
  message: "Time zone",
  filter: "source",
  async choices({ query, signal }) {
    await sleep(150, undefined, { signal });
    return zones.filter((name) => name.toLowerCase().includes(query.toLowerCase()));
  },
});
console.log(zone);
