import { startBatchList } from "./convert/batch-list.js";
import { startBookmarklet } from "./convert/bookmarklet.js";
import { startDownloads } from "./convert/download-bar.js";
import { startAddSources } from "./convert/add-sources.js";
import { startOptionsBar } from "./convert/options-bar.js";
import { startResult } from "./convert/result.js";
import { startInspect } from "./inspect/inspect.js";
import { startTune } from "./tune/tune.js";
import { showNamedView } from "./views.js";

startAddSources();
startOptionsBar();
startBatchList();
startResult();
startDownloads();
startTune();
startInspect();
showNamedView();
startBookmarklet();
