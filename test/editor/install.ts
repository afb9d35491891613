// Downloads what the editor tests need, so that CI can tell a failed download from a failed test.
import { installCodeServer } from "./support/installCodeServer";

console.log(`code-server is at ${installCodeServer()}`);
