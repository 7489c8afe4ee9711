// The same questions, answered by name or by their defaults, with a transcript that has no secrets.
import { createPrompter, type TranscriptEntry } from "@ttykit/prompt";

const entries: TranscriptEntry[] = [];
const ask = createPrompter({
  unattended: true,
  answers: { region: "eu", token: "not-a-real-token" },
  transcript: (entry) => entries.push(entry),
});

await ask.select({ name: "region", message: "Region", choices: ["us", "eu"] });
await ask.number({ name: "replicas", message: "Replicas", default: 2 });
await ask.password({ name: "token", message: "Token" });
console.log(entries.map(({ name, answer }) => `${name}=${answer}`).join(" "));
