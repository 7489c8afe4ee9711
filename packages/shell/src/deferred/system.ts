export { sendOutputTo } from "../system/destination";
export { runSystemCommand } from "../system/program";
