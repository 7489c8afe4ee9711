export { print } from "@ttykit/terminal";
export { createPresenter } from "../results/present";
