export { Emulator } from "./emulator";
export type { ScreenMatch } from "./find";
export type { CellStyle, ScreenPosition } from "./grid";
export type { ClickOptions, MouseTarget, WheelDirection, WheelOptions } from "./mouse";
export { withoutQueries } from "./queries";
export type { Screen } from "./screen";
export type { SvgOptions } from "./svg";
