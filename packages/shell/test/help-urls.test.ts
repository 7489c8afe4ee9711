import { expect, test } from "vitest";
import { command, createShell, option } from "../src/index";

test("a long URL in help stays in one piece", async () => {
  const [guide, list] = ["guide", "regions"].map(
    (end) => `https://example.com/${"docs/".repeat(20)}${end}`,
  );
  const deploy = command({
    name: "deploy",
    description: `See ${guide} first.`,
    options: { region: option.string({ summary: `One of ${list}` }) },
    run() {},
  });
  const help = JSON.stringify(
    await createShell({ name: "app", commands: [deploy] }).capture("help deploy"),
  );
  expect(help).toContain(guide);
  expect(help).toContain(list);
});
