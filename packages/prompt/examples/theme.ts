// Other colours, ASCII symbols and another language.
import { createPrompter } from "@ttykit/prompt";

const ask = createPrompter({
  theme: {
    ascii: true,
    colors: { accent: "magenta" },
    messages: { yes: "Ja", no: "Nein", notYesOrNo: (yes, no) => `Bitte ${yes} oder ${no}` },
  },
});
console.log(await ask.confirm({ message: "Weiter?", default: true }));
