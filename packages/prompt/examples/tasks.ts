// Typed-out text, a progress bar with lines printed above it, and two spinners at once.
import { setTimeout as sleep } from "node:timers/promises";
import { intro, log, outro, progress, spinner, typewrite } from "@ttykit/prompt";

intro("deploy");
await typewrite("Hold on to your hat.");
await progress({
  message: "Uploading",
  total: 20,
  done: "Uploaded 20 files",
  async run(bar) {
    for (let file = 1; file <= 20; file++) {
      await sleep(40);
      if (file === 7) log("logo.png is larger than 1 MB", { level: "warning" });
      bar.advance();
    }
  },
});
await Promise.all([
  spinner({ message: "Restarting web", run: () => sleep(500) }),
  spinner({ message: "Restarting queue", run: () => sleep(300) }),
]);
outro("Live");
console.log("deployed");
