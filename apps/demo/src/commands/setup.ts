import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import type { Prompter } from "@ttykit/prompt";
import { option } from "@ttykit/shell";
import { command } from "../state";

export const setup = command({
  name: "setup",
  category: "Basics",
  summary: "Answer every kind of question, and get a server profile as JSON",
  description: "Esc goes back to the question before. With no terminal, each answer is one line.",
  options: {
    output: option.path({ short: "o", label: "FILE", summary: "Write the profile to a new file" }),
    yes: option.flag({ short: "y", summary: "Take every default" }),
  },
  // Found out now, and not after every question has been answered.
  validate: ({ options: { output } }) =>
    output !== undefined && existsSync(output) ? `${output} exists already` : undefined,
  async run({ options, prompt, out }) {
    await prompt.intro("A server profile");
    const { password, ...profile } = await prompt.form(askProfile, { unattended: options.yes });
    const passwordHash =
      password &&
      (await prompt.spinner({ message: "Hashing the password", run: () => hash(password) }));
    const json = JSON.stringify({ ...profile, passwordHash: passwordHash || null }, null, 2);

    if (options.output === undefined) {
      await prompt.outro("Here it is");
      out.print(json);
    } else {
      await writeFile(options.output, `${json}\n`, { flag: "wx", mode: 0o600 });
      await prompt.outro(`Saved in ${options.output}`);
    }
  },
});

async function askProfile(ask: Prompter) {
  const { rules } = await import("@ttykit/prompt");
  const name = await ask.text({
    message: "Server name",
    default: "my-server",
    validate: rules.pattern(/[\w.-]+/, { message: "Use letters, digits, dots and dashes" }),
  });
  const port = await ask.number({
    message: "Port",
    integer: true,
    min: 1,
    max: 65535,
    default: 8080,
  });
  const password = await ask.password({ message: "Admin password", default: "" });
  const stage = await ask.select({
    message: "Stage",
    choices: [
      { value: "development", description: "reloads on change" },
      { value: "staging" },
      { value: "production" },
    ],
    default: "development",
  });
  const features = await ask.multiselect({
    message: "Features",
    choices: [
      { value: "compression", group: "Speed" },
      { value: "cache", group: "Speed" },
      { value: "metrics", group: "Operations" },
      {
        value: "tracing",
        group: "Operations",
        disabled: stage === "development" && "needs a collector",
      },
    ],
    default: ["compression"],
  });
  const logLevel = await ask.menu({
    message: "Log level",
    choices: ["error", "warning", "info", "debug"],
    default: "info",
  });
  const restart = await ask.key({
    message: "Restart after an exit?",
    choices: [
      { value: "always", keys: ["a"], description: "whatever the status" },
      { value: "on-failure", keys: ["f"], description: "if the status is not 0" },
      { value: "never", keys: ["n"] },
    ],
    default: "on-failure",
  });
  const tls = await ask.confirm({ message: "Serve over TLS?", default: stage === "production" });
  return { name, port, password, stage, features, logLevel, restart, tls };
}

async function hash(password: string): Promise<string> {
  const { randomBytes, scrypt } = await import("node:crypto");
  const salt = randomBytes(16);
  const key = await new Promise<Buffer>((resolve, reject) => {
    scrypt(password, salt, 32, (error, derived) => (error ? reject(error) : resolve(derived)));
  });
  return `scrypt:${salt.toString("base64url")}:${key.toString("base64url")}`;
}
