export { completeText } from "../assist/complete-text";
export { answerSystemShell, completionScript } from "../assist/system-completion";
