import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../support/shared.ts";

/** The units that CMake makes of these sources, as their numbers. */
function unitsOf(...sources: string[]): string[] {
  const folder = mkdtempSync(join(tmpdir(), "eupnea-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "src"));
  for (const [i, text] of sources.entries()) writeFileSync(join(folder, `src/${i}.cpp`), text);
  writeFileSync(
    join(folder, "CMakeLists.txt"),
    `cmake_minimum_required(VERSION 3.20)
     project(some NONE)
     set(EUPNEA_UNITY ON)
     include(${root}/scripts/unity.cmake)
     file(GLOB sources src/*.cpp)
     unite(all \${sources})`,
  );
  execFileSync("cmake", ["-S", folder, "-B", join(folder, "build")]);
  const units = join(folder, "build/units/all");
  return readdirSync(units).map((unit) =>
    readFileSync(join(units, unit), "utf8")
      .match(/\d(?=\.cpp)/g)
      .join(""),
  );
}

const local = (code: string) => `namespace {\n\n${code}\n\n}  // namespace\n`;

test.each([
  "constexpr double name = 1;  // Why.",
  "const std::array<int, 2> name{1, 2};",
  "std::pair<double, double> name(const Series& series) {\n  return {};\n}",
  "template <class Item>\n[[nodiscard]] Item name(Item item);",
  "struct name : Base {\n  int part;\n};",
  "enum class name : std::uint8_t { one };",
  "using name = std::vector<double>;",
  "using dsp::name;",
  "int name[3];",
])("a file that mentions the local name in `%s` is kept from it", (declaration) => {
  const others = ["int a() { return name; }", "int b() { return one.name + dsp::name; }  // name"];
  expect(unitsOf(local(declaration), ...others)).toEqual(["02", "1"]);
});

test("files share a using-declaration, but not a name that one of them declares", () => {
  const imported = "using dsp::name;\nint a = name;";
  expect(unitsOf(imported, imported, local("int name = 1;"))).toEqual(["01", "2"]);
  expect(unitsOf("static int name = 1;", imported)).toEqual(["0", "1"]);
});

test("macros and using-directives reach only files with the same ones", () => {
  expect(unitsOf("using namespace a;", "#define B", "", "using namespace a;")).toEqual(["03", "1", "2"]);
});
