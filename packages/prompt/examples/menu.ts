// A nested menu, where Esc goes up a level, and a menu in columns that takes "1,3-5".
import { menu } from "@ttykit/prompt";

const drink = await menu({
  message: "Drink",
  first: "a",
  choices: [
    { label: "Tea", choices: ["Assam", "Sencha", "Rooibos"] },
    { label: "Coffee", choices: ["Espresso", "Filter"] },
    { value: "Water", description: "free" },
  ],
});
const months = await menu({
  message: "Deliver in",
  multiple: true,
  optional: true,
  order: "down",
  maxColumns: 4,
  choices: "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" "),
});
console.log(JSON.stringify({ drink, months }));
