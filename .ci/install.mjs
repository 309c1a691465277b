// Installs what the tests use only where they find it, so that CI skips none. Prints the Python interpreter.

import { pythonWith } from "../scripts/lib/python.mjs";
import { main } from "../scripts/lib/run.mjs";
import { installTools, program } from "../scripts/lib/tools.mjs";

await main(async () => {
  installTools([program("Firefox", "firefox-esr", "firefox-esr", "firefox"), program("Git", "git", "git")]);
  // The Python package is built twice: as a wheel, and from a git URL.
  installTools([program("ccache", "ccache", "ccache")]);
  console.log(await pythonWith("oracles", "tests/support/requirements.txt"));
});
