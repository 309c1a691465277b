import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { which } from "../../scripts/lib/run.mjs";

/** A user's empty project, outside the checkout. */
export class Folder {
  readonly path = realpathSync(mkdtempSync(join(tmpdir(), "eupnea-")));

  constructor() {
    this.write("package.json", JSON.stringify({ name: "host", private: true, type: "module" }));
  }

  write(name: string, content: string): void {
    writeFileSync(join(this.path, name), content);
  }

  /** Runs a command, free of the variables that `npm test` has set for its own package. */
  attempt(command: string, args: string[], { env = {}, input = "" } = {}) {
    const own = Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|npm_config_local|INIT_CWD)/.test(name),
    );
    const options = { cwd: this.path, env: { ...Object.fromEntries(own), FORCE_COLOR: "0", ...env }, input };
    return spawnSync(command, args, { ...options, encoding: "utf8", maxBuffer: 1e8 });
  }

  /** The same for a command that must succeed. Returns what it prints. */
  run(command: string, args: string[], options = {}): string {
    const { status, stdout, stderr, error } = this.attempt(command, args, options);
    if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error ?? stdout + stderr}`);
    return stdout;
  }

  /** An environment whose PATH has Node, npm, git and what git calls, and no compiler. */
  withoutCompilers() {
    const bin = join(this.path, "bin");
    mkdirSync(bin);
    for (const name of ["node", "npm", "git", "sh", "basename", "sed", "uname"])
      symlinkSync(which(name), join(bin, name));
    return { PATH: bin };
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true });
  }
}

export const INSTALL = ["install", "--no-audit", "--no-fund", "--prefer-offline"];
