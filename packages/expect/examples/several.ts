// Watches three programs at once, and reports each as it finishes.
import { EOF, expectAny, spawn } from "@ttykit/expect";

const workers = ["a", "b", "c"].map((name) => spawn("echo", [`job ${name} done`]));

await expectAny([
  {
    session: workers,
    pattern: /job (\w+) done/,
    handle({ session, groups }) {
      console.log(`Worker ${workers.indexOf(session)} finished job ${groups[1]}`);
      return "continue";
    },
  },
  // Continuing drops the session that has ended. The dialogue finishes with the last of them.
  { session: workers, pattern: EOF, handle: () => "continue" },
]);
