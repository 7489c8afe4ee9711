// One definition for three callers: `notes.ts` for people, `notes.ts list --json` for scripts, and
// `notes.ts mcp` for an agent.
import { arg, commandFor, createShell } from "@ttykit/shell";
import { z } from "zod";

const Note = z.object({ id: z.number(), text: z.string() });
const notes: z.infer<typeof Note>[] = [];
const command = commandFor<typeof notes>();

const add = command({
  name: "add",
  summary: "Keep a note",
  destructive: false,
  args: { text: arg.string({ summary: "What to remember" }) },
  result: { schema: Note, show: ({ id }) => `Kept as note ${id}` },
  run({ args, state }) {
    state.push({ id: state.length + 1, text: args.text });
    return state.at(-1);
  },
});

const list = command({
  name: "list",
  summary: "List the notes",
  readOnly: true,
  result: { schema: z.array(Note) },
  run: ({ state }) => state,
});

const clear = command({
  name: "clear",
  summary: "Forget every note",
  destructive: true,
  async run({ state, prompt }) {
    if (await prompt.confirm({ message: `Forget ${state.length} notes?` })) state.length = 0;
  },
});

const mcp = command({
  name: "mcp",
  summary: "Serve the notes to an agent",
  run: async (context) => (await import("@ttykit/mcp")).serveMcp(context),
});

await createShell({
  name: "notes",
  json: true,
  state: notes,
  commands: [add, list, clear, mcp],
}).main();
