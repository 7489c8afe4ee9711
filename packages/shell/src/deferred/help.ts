export { print } from "@ttykit/terminal";
export { layOutPages } from "../help/layout";
export { commandPage } from "../help/pages";
export { helpCandidates, helpPages, manual } from "../help/subjects";
export { printPaged, withPager } from "../system/pager";
