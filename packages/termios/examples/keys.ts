// Show each key as it arrives, until q or ten idle seconds.
import { readKey, withReadMode } from "@ttykit/termios";

await withReadMode(0, "cbreak", async () => {
  console.log("Press keys, or q to quit");
  for (;;) {
    const key = await readKey(0, { timeout: 10_000 });
    if (typeof key !== "string" || key === "q") break;
    console.log(JSON.stringify(key));
  }
});
