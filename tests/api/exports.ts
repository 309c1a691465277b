import { join } from "node:path";
import { API, SymbolFlags, TypeFlags } from "typescript/sync";
import { root as ownRoot } from "../support/shared.ts";

const ENTRIES = {
  eupnea: "wasm/src/index.ts",
  "eupnea/element": "web/src/element.ts",
  "eupnea/embed": "web/src/embed/client.ts",
};

const isOurs = (symbol) => symbol.declarations.some(({ path }) => !path.includes("/node_modules/"));

/**
 * Asks the compiler for each export, and for every field and string value that can be reached from one:
 * "field Result.source.duration". An exported type is listed once, under its own name. Where a value
 * may be null or undefined, a line "nullable ..." or "optional ..." says so.
 */
export function exportedNames(root = ownRoot): string[] {
  const api = new API({ cwd: root });
  const { checker } = api.createSnapshot({ openProjects: [join(root, "tsconfig.json")] }).getProjects()[0];
  const names: string[] = [];
  const exported = new Map();

  for (const [entry, file] of Object.entries(ENTRIES)) {
    for (const alias of checker.getExportsOfModule(checker.getSymbolOfSourceFile(join(root, file)))) {
      const symbol = alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const isType = symbol.flags & SymbolFlags.Type;
      exported.set(
        isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol),
        alias.name,
      );
      names.push(`export ${entry} ${alias.name}`);
    }
  }

  function noteAbsence(type, path: string): void {
    for (const part of type.isUnionType() ? type.getTypes() : [type]) {
      if (part.flags & TypeFlags.Null) names.push(`nullable ${path}`);
      if (part.flags & TypeFlags.Undefined) names.push(`optional ${path}`);
    }
  }

  function visitFields(type, path: string, seen: unknown[]): void {
    // What a class inherits from Lit or the DOM, or overrides there, is theirs.
    const bases = type.isClassOrInterface() ? type.getBaseTypes() : [];
    const foreignBases = bases.filter((base) => base.isClassOrInterface() && !isOurs(base.getSymbol()));
    for (const field of type.getProperties().filter(isOurs)) {
      const overrides = foreignBases.some((base) => base.getProperty(field.name));
      if (overrides || field.name.includes("#")) continue;
      names.push(`field ${path}.${field.name}`);
      noteAbsence(checker.getTypeOfSymbol(field), `${path}.${field.name}`);
      visit(checker.getNonNullableType(checker.getTypeOfSymbol(field)), `${path}.${field.name}`, seen);
    }
  }

  function visit(type, path: string, above: unknown[]): void {
    if (above.includes(type) || (above.length > 0 && exported.has(type))) return;
    const seen = [...above, type];
    if (type.isStringLiteralType()) names.push(`value ${path} ${type.value}`);
    if (type.isUnionType() || type.isIntersectionType())
      for (const part of type.getTypes()) visit(part, path, seen);
    if (!type.isObjectType()) return;
    if (type.isTypeReference())
      for (const argument of checker.getTypeArguments(type)) {
        noteAbsence(argument, `${path}[]`);
        visit(argument, path, seen);
      }
    for (const signature of type.getCallSignatures()) {
      for (const [i, parameter] of signature.getParameters().entries()) {
        names.push(`argument ${path}(${i})`);
        visit(checker.getNonNullableType(checker.getTypeOfSymbol(parameter)), `${path}(${i})`, seen);
      }
      noteAbsence(checker.getReturnTypeOfSignature(signature), `${path}()`);
      visit(checker.getReturnTypeOfSignature(signature), `${path}()`, seen);
    }
    visitFields(type, path, seen);
  }

  for (const [type, name] of exported) visit(type, name, []);
  api.close();
  return names;
}
