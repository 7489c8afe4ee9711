export { parseJson, withJsonValue } from "../parse/json";
