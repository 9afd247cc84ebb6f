// What the main thread does for the worker.
import * as children from "./children";
import { runJob } from "./job";
import { restartWithLessRoom } from "./restart";
import * as servers from "./servers";
import { catchSignals, endBySignal, releaseSignals } from "./signals";
import * as terminal from "./terminal";

export const keeper = { ...children, ...servers, ...terminal, runJob, catchSignals, endBySignal, releaseSignals, restartWithLessRoom };
