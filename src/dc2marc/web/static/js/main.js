import { startBatchList } from "./convert/batch-list.js";
import { startBookmarklet } from "./convert/bookmarklet.js";
import { startDownloads } from "./convert/download-bar.js";
import { startIntake } from "./convert/intake.js";
import { startRecipeBar } from "./convert/recipe-bar.js";
import { startResult } from "./convert/result.js";
import { startInspect } from "./inspect/inspect.js";
import { startTune } from "./tune/tune.js";
import { showNamedView } from "./views.js";

startIntake();
startRecipeBar();
startBatchList();
startResult();
startDownloads();
startTune();
startInspect();
showNamedView();
startBookmarklet();
