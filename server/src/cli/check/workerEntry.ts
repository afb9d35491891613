/** The entry of dist/worker.js. */
import { loadBundle } from "../bundle";

void loadBundle().cli.work();
