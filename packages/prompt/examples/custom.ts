// A new kind of question: stars, set with the arrows on a terminal and read as a digit from a pipe.
import { type Kind, question } from "@ttykit/prompt";

function stars(most: number): Kind<number> {
  return ({ paint, previous }) => ({
    parse: (line) => (/^\d+$/.test(line) ? { value: Number(line) } : { error: "Enter a digit" }),
    check: (value) => (value >= 1 && value <= most ? undefined : `Give 1 to ${most} stars`),
    format: (value) => `${value} of ${most}`,
    hint: () => `1-${most}`,
    widget() {
      let value = previous ?? 1;
      return {
        onKey({ name }) {
          if (name === "left") value = Math.max(1, value - 1);
          if (name === "right") value = Math.min(most, value + 1);
          return name === "enter" ? { value } : undefined;
        },
        view: () => ({
          lines: [paint("warning", "★".repeat(value)) + paint("muted", "☆".repeat(most - value))],
        }),
      };
    },
  });
}

console.log(await question({ message: "How was it?", kind: stars(5) }));
