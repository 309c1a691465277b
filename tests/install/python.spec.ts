import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { buildWheel, WHEEL_BUILD } from "../../scripts/lib/wheel.mjs";
import { minuteOfEcg } from "../support/example.ts";
import { root } from "../support/shared.ts";
import { Folder } from "./folder.ts";

const PROGRAM = `import json, sys, eupnea
result = eupnea.analyze(json.load(sys.stdin), sampling_rate=250)
print(json.dumps({"rate": result.variability.rate.iloc[0], "folder": eupnea.__path__[0]}))`;

test("the Python package installs outside the checkout, from a wheel and from a git URL", async () => {
  test.setTimeout(600_000);
  const app = new Folder();
  const input = JSON.stringify(await minuteOfEcg(18));
  const install = (...args: string[]) => {
    // pip clones into TMPDIR. With the paths of the checkout's own build, ccache has the engine's objects.
    const env = { TMPDIR: app.path, CCACHE_BASEDIR: app.path, CCACHE_NOHASHDIR: "1" };
    app.run("env/bin/pip", ["install", "--quiet", "--no-compile", ...args], { env });
    const { rate, folder } = JSON.parse(app.run("env/bin/python", ["-c", PROGRAM], { input }));
    expect(rate).toBeCloseTo(18, 0);
    expect(folder).toContain(join(app.path, "env"));
    expect(readdirSync(folder)).toEqual(expect.arrayContaining(["py.typed", "_engine.pyi"]));
    app.run("env/bin/pip", ["uninstall", "--quiet", "--yes", "eupnea"]);
  };
  try {
    app.run("python3", ["-m", "venv", "env"]);
    install(await buildWheel());
    install(WHEEL_BUILD, `git+${pathToFileURL(root)}#subdirectory=python`);
  } finally {
    app.remove();
  }
});
