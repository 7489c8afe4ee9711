// A whole dialogue: a form in which Esc goes back, between an intro and an outro.
import { setTimeout as sleep } from "node:timers/promises";
import { createPrompter, rules } from "@ttykit/prompt";

const { form, intro, note, outro, spinner } = createPrompter({ exitOnInterrupt: true });

intro("create-app");
const project = await form(async (ask) => {
  const name = await ask.text({
    message: "What is the project called?",
    default: "my-app",
    validate: rules.pattern(/[a-z][a-z\d-]*/, { message: "Use small letters, digits and dashes" }),
    help: "The name becomes a folder and an npm package",
  });
  const language = await ask.select({
    message: "Pick a language",
    choices: [
      { value: "ts", label: "TypeScript", description: "recommended" },
      { value: "js", label: "JavaScript" },
      { value: "coffee", label: "CoffeeScript", disabled: "no template yet" },
    ],
  });
  const strict = language === "ts" && (await ask.confirm({ message: "Strict?", default: true }));
  const tools = await ask.multiselect({
    message: "Add tools",
    choices: [
      { value: "biome", group: "Quality", description: "lint and format" },
      { value: "vitest", group: "Quality" },
      { value: "changesets", group: "Release" },
      { value: "docker", group: "Release" },
    ],
    default: ["vitest"],
  });
  const port = await ask.number({
    message: "Port",
    integer: true,
    min: 1,
    max: 65535,
    default: 3000,
  });
  return { name, language, strict, tools, port };
});
await spinner({ message: "Installing", done: "Installed", run: () => sleep(600) });
note(`cd ${project.name}\nnpm start`, { title: "Next steps" });
outro("You're all set");
console.log(JSON.stringify(project));
