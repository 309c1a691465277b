import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { compile } from "../../scripts/lib/cmake.mjs";
import { minuteOfEcg } from "../support/example.ts";
import { snippet } from "../support/snippets.ts";
import { Folder } from "./folder.ts";

test("the manual's C++ example links to the installed CMake package", async () => {
  const app = new Folder();
  try {
    // The library that doctest ran on is already built, and it passes its sanitizers on to the example.
    app.run("cmake", ["--install", compile("sanitize", "eupnea"), "--prefix", "prefix"]);
    for (const name of ["main.cpp", "CMakeLists.txt"]) app.write(name, snippet("native.md", name));
    app.run("cmake", ["-S", ".", "-B", "build", `-DCMAKE_PREFIX_PATH=${join(app.path, "prefix")}`]);
    app.run("cmake", ["--build", "build"]);

    const printed = app.run("build/breathing", [], { input: (await minuteOfEcg(18)).join("\n") });
    const rates = printed.trim().split("\n").map(Number);
    expect(rates.length).toBeGreaterThanOrEqual(4);
    for (const rate of rates) expect(rate).toBeCloseTo(18, 0);
  } finally {
    app.remove();
  }
});
