#!/usr/bin/env node
import { parentPort, workerData } from "node:worker_threads";
import { VERSION } from "../base/version.ts";
import { runAnalyze } from "./analyze.ts";
import { describeError, UsageError } from "./errors.ts";
import { helpText, optionsHelp } from "./help.ts";
import { serveJob } from "./pool.ts";
import { print, printNotice } from "./terminal.ts";

async function runCommand([command, ...args]: string[]): Promise<number> {
  switch (command) {
    case "analyze":
    case "analyse":
      return runAnalyze(args, new URL(import.meta.url));
    case "evaluate":
      return (await import("./evaluate.ts")).runEvaluate(args);
    case "methods":
      await print(await optionsHelp(args.filter((name) => name !== "--help" && name !== "-h")));
      return 0;
    case "help":
    case "--help":
    case "-h":
      await print(await helpText());
      return 0;
    case "--version":
    case "-v":
      await print(`${VERSION}\n`);
      return 0;
    case undefined:
      throw new UsageError("Name a command, as in: eupnea analyze FILE.");
    default:
      throw new UsageError(`There is no command "${command}". To analyse a file: eupnea analyze FILE.`);
  }
}

function fail(error: unknown): number {
  const isUsage = error instanceof UsageError;
  printNotice(`eupnea: ${describeError(error).message}${isUsage ? " See eupnea --help." : ""}`);
  return isUsage ? 2 : 1;
}

if (parentPort) {
  serveJob(workerData, parentPort);
} else {
  // A reader that has seen enough, such as `head`, is no failure.
  process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? 0 : fail(error)),
  );
  runCommand(process.argv.slice(2))
    .catch(fail)
    .then((status) => {
      process.exitCode = status;
    });
}
