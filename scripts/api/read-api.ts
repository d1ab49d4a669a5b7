import ts from 'typescript';
import { compileDeclarations, type Declarations } from './declarations.ts';

/** A declaration or a member: its signature, and its doc comment. */
export interface Signature {
  readonly code: string;
  readonly doc: string;
}

export interface ApiItem {
  readonly name: string;
  /** Several for an overloaded function. Of a class or an interface, the part before the members. */
  readonly signatures: readonly Signature[];
  /** Of a class or an interface. Those of a base that is not exported are among them. */
  readonly members?: readonly Signature[] | undefined;
}

export interface Api {
  /** By the name that users import. */
  readonly entries: ReadonlyMap<string, readonly ApiItem[]>;
  /** What signatures mention, and no entry point exports. */
  readonly unexported: readonly ApiItem[];
  /** The names of the items that have `any` in them. */
  readonly withAny: readonly string[];
}

type Holder = ts.ClassDeclaration | ts.InterfaceDeclaration;

const isHolder = (node: ts.Node): node is Holder => ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node);
const byName = (a: ApiItem, b: ApiItem): number => a.name.localeCompare(b.name, 'en');

function docOf(node: ts.Node): string {
  const comment = ts.getJSDocCommentsAndTags(node).findLast(ts.isJSDoc)?.getText() ?? '';
  return comment
    .replace(/^\/\*\*|\*\/$/g, '')
    .replace(/^[ \t]*\* ?/gm, '')
    .trim();
}

function oneLine(code: string): string {
  return code
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\("[^"]*"\)\./g, '')
    .replace(/\s+/g, ' ')
    .replace(/;( \}|$)/g, '$1');
}

function isPublic(member: ts.ClassElement | ts.TypeElement): boolean {
  const isHidden = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !isHidden && !(member.name && ts.isPrivateIdentifier(member.name));
}

class ApiReader {
  readonly withAny = new Set<string>();
  readonly mentioned = new Set<ts.Symbol>();
  readonly exported = new Set<ts.Symbol>();
  readonly #declarations: Declarations;
  readonly #checker: ts.TypeChecker;
  readonly #printer = ts.createPrinter({ removeComments: true });

  constructor(declarations: Declarations) {
    this.#declarations = declarations;
    this.#checker = declarations.program.getTypeChecker();
  }

  exportsOf(file: ts.SourceFile): [name: string, symbol: ts.Symbol][] {
    const aliases = this.#checker.getExportsOfModule(this.#checker.getSymbolAtLocation(file) as ts.Symbol);
    for (const alias of aliases) this.exported.add(this.#resolve(alias));
    return aliases.map((alias) => [alias.name, this.#resolve(alias)]);
  }

  read(name: string, { declarations = [] }: ts.Symbol): ApiItem {
    const holder = declarations.find(isHolder);
    if (holder === undefined) return { name, signatures: declarations.map((node) => this.#signature(node, name)) };
    const { bases, members } = this.#flatten(holder);
    // A feature may add members to an interface from its own file.
    for (const more of declarations.filter(isHolder).slice(1)) members.push(...this.#flatten(more).members);
    const list = (nodes: readonly ts.Node[]): string => nodes.map((node) => this.#code(node, name)).join(', ');
    const code = [
      `${ts.isClassDeclaration(holder) ? 'class' : 'interface'} ${name}`,
      holder.typeParameters ? `<${list(holder.typeParameters)}>` : '',
      bases.length > 0 ? ` extends ${list(bases)}` : '',
    ].join('');
    return {
      name,
      signatures: [{ code, doc: docOf(holder) }],
      members: members.map((node) => this.#signature(node, name)),
    };
  }

  #flatten(holder: Holder): { bases: ts.Node[]; members: (ts.ClassElement | ts.TypeElement)[] } {
    const members = [...holder.members].filter(isPublic);
    const bases: ts.Node[] = [];
    const keyOf = ({ name, kind }: ts.NamedDeclaration) => name?.getText() ?? kind;
    for (const base of holder.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ??
      []) {
      const symbol = this.#ownSymbol(base.expression);
      const hidden = symbol && !this.exported.has(symbol) ? symbol.declarations?.find(isHolder) : undefined;
      const inherited = hidden ? this.#flatten(hidden) : { bases: [base], members: [] };
      const own = new Set(members.map(keyOf));
      bases.push(...inherited.bases);
      members.push(...inherited.members.filter((member) => !own.has(keyOf(member))));
    }
    return { bases, members };
  }

  #signature(node: ts.Node, item: string): Signature {
    return { code: (ts.isVariableDeclaration(node) ? 'const ' : '') + this.#code(node, item), doc: docOf(node) };
  }

  #code(node: ts.Node, item: string): string {
    const visit = (part: ts.Node): void => {
      if (part.kind === ts.SyntaxKind.AnyKeyword) this.withAny.add(item);
      const symbol = ts.isIdentifier(part) ? this.#ownSymbol(part) : undefined;
      if (symbol) this.mentioned.add(symbol);
      ts.forEachChild(part, visit);
    };
    visit(node);
    return oneLine(this.#printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
  }

  /** What a name refers to, if that is at the top level of one of the package's files. */
  #ownSymbol(name: ts.Node): ts.Symbol | undefined {
    const found = this.#checker.getSymbolAtLocation(name);
    const symbol = found && this.#resolve(found);
    const node = symbol?.declarations?.[0];
    if (node === undefined || ts.isSourceFile(node) || !this.#declarations.isOwn(node)) return undefined;
    return ts.isSourceFile(node.parent) || ts.isVariableDeclaration(node) ? symbol : undefined;
  }

  #resolve(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }
}

/** Reads all that the entry points export, and all that their signatures lead to. */
export function readApi(): Api {
  const declarations = compileDeclarations();
  const reader = new ApiReader(declarations);
  const exports = [...declarations.entries].map(([entry, file]) => ({ entry, named: reader.exportsOf(file) }));
  const entries = new Map(
    exports.map(({ entry, named }) => [entry, named.map(([name, symbol]) => reader.read(name, symbol)).sort(byName)]),
  );
  const unexported: ApiItem[] = [];
  // Reading one adds those that it mentions.
  for (const symbol of reader.mentioned) {
    if (!reader.exported.has(symbol)) unexported.push(reader.read(symbol.name, symbol));
  }
  return { entries, unexported: unexported.sort(byName), withAny: [...reader.withAny] };
}
