/**
 * Compiles the kernel's source to WebAssembly. The language looks like JavaScript, and its only
 * type is the 32-bit integer. It has `function`, `let`, `if`, `while`, `for` and `return`, and:
 *
 * - `record.field`, `array[index]` and globals, all in memory, where the layout puts them;
 * - `inline function`, which is expanded at each call;
 * - `for (item of list by link)`, which reads each link early, so that the body may move the item.
 */

import * as wasm from '../../parts/wasm.ts';
import { Tokens } from './tokens.ts';

export interface Layout {
  readonly constants: Readonly<Record<string, number | boolean>>;
  /** Byte offsets in a record, and addresses. */
  readonly fields: Readonly<Record<string, number>>;
  readonly globals: Readonly<Record<string, number>>;
  readonly arrays: Readonly<Record<string, { readonly at: number; readonly width: 1 | 4 }>>;
  /** The host's functions, and how many parameters each has. */
  readonly imports: Readonly<Record<string, number>>;
}

type Code = readonly wasm.Code[];

/** An expression, which can be assigned to if it names a place. */
interface Term {
  readonly get: Code;
  readonly set?: (value: Code) => wasm.Code;
}

interface Declaration {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly isInline: boolean;
  readonly bodyAt: number;
}

/** One expansion of a function's body. */
interface Frame {
  readonly variables: Map<string, wasm.Local>;
  readonly result: wasm.Local;
  readonly exit: wasm.Label;
}

/** The opcodes of the binary operators, loosest first. The logical ones branch instead. */
const OPERATORS: readonly Readonly<Record<string, number>>[] = [
  { '||': 0 },
  { '&&': 0 },
  { '|': 0x72 },
  { '^': 0x73 },
  { '&': 0x71 },
  { '==': 0x46, '!=': 0x47 },
  { '<': 0x48, '>': 0x4a, '<=': 0x4c, '>=': 0x4e },
  { '<<': 0x74, '>>': 0x75, '>>>': 0x76 },
  { '+': 0x6a, '-': 0x6b },
  { '*': 0x6c, '%': 0x6f },
];
const OPCODE_OF: Readonly<Record<string, number>> = Object.assign({}, ...OPERATORS);
const [IS_ZERO, DROP, LOAD_BYTE, STORE_BYTE] = [0x45, 0x1a, 0x2d, 0x3a];

/** The values of constants, so that a choice on one of the hill's rules costs nothing. */
const known = new WeakMap<Code, number>();

function constant(value: number): Code {
  const code = wasm.constant(value);
  known.set(code, value);
  return code;
}

const apply = (left: Code, operator: string, right: Code): Code => [
  left,
  right,
  OPCODE_OF[operator],
];

function wordAt(address: Code, offset: number): Term {
  return {
    get: [wasm.load(4, address, offset)],
    set: (value) => wasm.store(4, address, offset, value),
  };
}

function byteAt(address: Code): Term {
  return { get: [address, LOAD_BYTE, 0, 0], set: (value) => [address, value, STORE_BYTE, 0, 0] };
}

export function compileKernel(source: string, layout: Layout): WebAssembly.Module {
  const tokens = new Tokens(source);
  const declarations = new Map<string, Declaration>();
  while (!tokens.isDone) {
    const isInline = tokens.take('inline');
    tokens.expect('function');
    const name = tokens.next();
    const parameters = tokens.list(() => tokens.next());
    declarations.set(name, { name, parameters, isInline, bodyAt: tokens.at });
    tokens.skipBlock();
  }
  const compiled = [...declarations.values()].filter(({ isInline }) => !isInline);
  const callable = [...Object.keys(layout.imports), ...compiled.map(({ name }) => name)];
  return wasm.compileModule([
    ...Object.entries(layout.imports).map(([name, parameters]) => ({ name, parameters })),
    ...compiled.map((declaration) =>
      new FunctionCompiler(tokens, layout, declarations, callable).compile(declaration),
    ),
  ]);
}

class FunctionCompiler {
  readonly #tokens: Tokens;
  readonly #layout: Layout;
  readonly #declarations: ReadonlyMap<string, Declaration>;
  readonly #callable: readonly string[];
  readonly #locals = new wasm.Locals();
  readonly #frames: Frame[] = [];

  constructor(
    tokens: Tokens,
    layout: Layout,
    declarations: ReadonlyMap<string, Declaration>,
    callable: readonly string[],
  ) {
    this.#tokens = tokens;
    this.#layout = layout;
    this.#declarations = declarations;
    this.#callable = callable;
  }

  compile(declaration: Declaration): wasm.Definition {
    const { name, parameters } = declaration;
    const body = this.#body(
      declaration,
      parameters.map((_, index) => (index === 0 ? this.#locals.parameter : this.#locals.declare())),
    );
    return { name, parameters: parameters.length, code: { locals: this.#locals, body } };
  }

  get #frame(): Frame {
    return this.#frames[this.#frames.length - 1];
  }

  #body({ parameters, bodyAt }: Declaration, values: readonly wasm.Local[]): Code {
    const resumeAt = this.#tokens.at;
    const variables = new Map(parameters.map((name, index) => [name, values[index]]));
    const frame = { variables, result: this.#locals.declare(), exit: Symbol('return') };
    this.#tokens.at = bodyAt;
    this.#frames.push(frame);
    const body = this.#statement();
    this.#frames.pop();
    this.#tokens.at = resumeAt;
    return [wasm.block(frame.exit, body), frame.result];
  }

  #statement(): wasm.Code {
    const tokens = this.#tokens;
    if (tokens.take('{')) {
      const statements: wasm.Code[] = [];
      while (!tokens.take('}')) statements.push(this.#statement());
      return statements;
    }
    if (tokens.take('if')) {
      const [condition, then] = [this.#primary().get, this.#statement()];
      const otherwise = tokens.take('else') ? this.#statement() : undefined;
      if (known.has(condition)) return (known.get(condition) ? then : otherwise) ?? [];
      return wasm.when(condition, then, otherwise);
    }
    if (tokens.take('while')) return repeat(this.#primary().get, this.#statement());
    if (tokens.take('for')) return this.#for();
    const code = tokens.take('return') ? this.#return() : this.#action();
    tokens.expect(';');
    return code;
  }

  #return(): wasm.Code {
    const { result, exit } = this.#frame;
    return [this.#tokens.peek() === ';' ? [] : wasm.set(result, this.#value()), wasm.branch(exit)];
  }

  #for(): wasm.Code {
    const tokens = this.#tokens;
    tokens.expect('(');
    if (tokens.peek() === 'let') {
      const start = this.#statement();
      const condition = this.#value();
      tokens.expect(';');
      const step = this.#action();
      tokens.expect(')');
      return [start, repeat(condition, [this.#statement(), step])];
    }
    const [item, next] = [this.#declare(tokens.next()), this.#locals.declare()];
    tokens.expect('of');
    const first = this.#value();
    const link = this.#field(item, tokens.take('by') ? tokens.next() : 'next');
    tokens.expect(')');
    const body = [wasm.set(item, next), wasm.set(next, link.get), this.#statement()];
    return [wasm.set(next, first), repeat(next, body)];
  }

  /** A declaration, an assignment or a call. */
  #action(): wasm.Code {
    const tokens = this.#tokens;
    if (tokens.take('let')) {
      const name = tokens.next();
      tokens.expect('=');
      const value = this.#value();
      return wasm.set(this.#declare(name), value);
    }
    const { get, set } = this.#postfix();
    if (!set) return [get, DROP];
    const operator = tokens.next();
    if (operator === '=') return set(this.#value());
    if (!/^(\+\+|--|[-+|]=)$/.test(operator)) tokens.fail('expected an assignment');
    return set(apply(get, operator[0], operator[1] === '=' ? this.#value() : constant(1)));
  }

  #value(): Code {
    const condition = this.#binary(0);
    if (!this.#tokens.take('?')) return condition;
    const then = this.#value();
    this.#tokens.expect(':');
    return this.#choose(condition, then, this.#value());
  }

  #binary(level: number): Code {
    if (level === OPERATORS.length) return this.#unary();
    let left = this.#binary(level + 1);
    while (Object.hasOwn(OPERATORS[level], this.#tokens.peek())) {
      const [operator, right] = [this.#tokens.next(), this.#binary(level + 1)];
      if (operator === '&&') left = this.#choose(left, right, constant(0));
      else if (operator === '||') left = this.#choose(left, constant(1), right);
      else left = apply(left, operator, right);
    }
    return left;
  }

  #unary(): Code {
    if (this.#tokens.take('!')) return [this.#unary(), IS_ZERO];
    if (this.#tokens.take('-')) return apply(constant(0), '-', this.#unary());
    return this.#postfix().get;
  }

  #postfix(): Term {
    let term = this.#primary();
    while (this.#tokens.take('.')) term = this.#field(term.get, this.#tokens.next());
    return term;
  }

  #primary(): Term {
    const tokens = this.#tokens;
    if (tokens.take('(')) {
      const get = this.#value();
      tokens.expect(')');
      return { get };
    }
    const word = tokens.next();
    if (/^\d/.test(word)) return { get: constant(Number(word) | 0) };
    if (tokens.peek() === '(') return { get: this.#call(word) };
    const { constants, globals, arrays } = this.#layout;
    const local = this.#frame.variables.get(word);
    if (local) return { get: local, set: (value) => wasm.set(local, value) };
    if (Object.hasOwn(constants, word)) return { get: constant(Number(constants[word])) };
    if (Object.hasOwn(globals, word)) return wordAt(constant(0), globals[word]);
    const { at, width } = arrays[word] ?? tokens.fail(`unknown name ${word}`);
    tokens.expect('[');
    const index = this.#value();
    tokens.expect(']');
    if (width === 1) return byteAt(apply(index, '+', constant(at)));
    return wordAt(apply(index, '<<', constant(2)), at);
  }

  #call(name: string): Code {
    const tokens: Tokens = this.#tokens;
    const values = tokens.list(() => this.#value());
    const declaration = this.#declarations.get(name);
    const expected = declaration?.parameters.length ?? this.#layout.imports[name];
    if (expected !== values.length) tokens.fail(`no function ${name} takes these values`);
    if (!declaration?.isInline) return wasm.call(this.#callable.indexOf(name), ...values);
    const locals = values.map(() => this.#locals.declare());
    return [
      values.map((value, at) => wasm.set(locals[at], value)),
      this.#body(declaration, locals),
    ];
  }

  #field(record: Code, name: string): Term {
    return wordAt(record, this.#layout.fields[name] ?? this.#tokens.fail(`unknown field ${name}`));
  }

  #declare(name: string): wasm.Local {
    const local = this.#locals.declare();
    this.#frame.variables.set(name, local);
    return local;
  }

  #choose(condition: Code, then: Code, otherwise: Code): Code {
    if (known.has(condition)) return known.get(condition) ? then : otherwise;
    const result = this.#locals.declare();
    return [wasm.when(condition, wasm.set(result, then), wasm.set(result, otherwise)), result];
  }
}

function repeat(condition: Code, body: wasm.Code): wasm.Code {
  const again = Symbol('again');
  return wasm.loop(again, wasm.when(condition, [body, wasm.branch(again)]));
}
