import type { Program, Warrior } from '../../../program/ast.ts';
import type { Diagnostic } from '../../../program/diagnostics.ts';
import type { SourceFile } from '../../../program/text.ts';
import type { ReadOptions } from '../../contract/hill.ts';
import { type SourceMap, sourceMapOf } from '../../contract/source-map.ts';
import type { Completed, Dialect } from './dialect.ts';
import { warnOfDroppedText } from './dropped-text.ts';
import { type Ending, Expander, type Statement } from './expander.ts';
import { OperandReader } from './operands.ts';
import { warnOfPmarsText } from './pmars-text.ts';
import { recoverReferences } from './references.ts';
import { Fault, Report } from './report.ts';
import { Scope } from './scope.ts';
import { readSource, type Source } from './source.ts';
import type { Place } from './tokens.ts';

/** Throws a SourceError with everything that is wrong with the file. */
export function assemble(file: SourceFile, dialect: Dialect, options: ReadOptions = {}): Warrior {
  const { warn } = options;
  const warnings: Diagnostic[] = [];
  const report = new Report(file.name, warn && ((warning) => warnings.push(warning)));
  try {
    return readWarrior(file, dialect, report, options);
  } finally {
    for (const warning of warnings.sort((a, b) => Number(a.line) - Number(b.line))) warn?.(warning);
  }
}

function whyEmpty({ secondHeader }: Source, ending: Ending | undefined): [Place, string] {
  const line = ending?.line ?? secondHeader;
  const by = ending?.by ?? 'the second ;redcode';
  const cause = line ? `: ${by}, on line ${line}, ended the file` : '';
  return [{ line: line ?? 1, column: 1 }, `there are no instructions${cause}`];
}

function readWarrior(
  file: SourceFile,
  dialect: Dialect,
  report: Report,
  { onSourceMap }: ReadOptions,
): Warrior {
  const source = readSource(file, dialect, report);
  const scope = new Scope(dialect, report);
  const expansion = new Expander(dialect, scope, report).expand(source.lines);
  const { statements, instructionCount, ending } = expansion;
  if (report.wantsWarnings) {
    warnOfDroppedText(file, source, ending, dialect, report);
    if (dialect.followsPmars) warnOfPmarsText(file, source, expansion, report);
  }

  if (instructionCount === 0 && !report.hasErrors) report.error(...whyEmpty(source, ending));
  if (instructionCount > dialect.maxLength) {
    const excess = statements.findLast(({ index }) => index <= dialect.maxLength);
    const message = `there are ${instructionCount} instructions, and the hill allows ${dialect.maxLength}`;
    report.error(excess?.head ?? { line: 1, column: 1 }, message);
  }
  const program = secondPass(statements, dialect, scope, report);
  onSourceMap?.(mapOf(statements, scope));
  const { name, author, notes } = source;
  return { name: name || 'Unknown', author: author || 'Anonymous', notes, program };
}

function mapOf(statements: readonly Statement[], { names }: Scope): SourceMap {
  const code = statements.filter(({ head }) => !['ORG', 'END', 'PIN'].includes(head.keyword));
  const labels = [...names].flatMap(([name, meaning]) =>
    meaning.kind === 'label' ? [[name, meaning.value] as const] : [],
  );
  const map = sourceMapOf(
    code.map(({ head }) => head.line),
    labels,
  );
  const instructions = map.instructions.map((each, index) => ({
    ...each,
    callLine: code[index].callLine,
  }));
  return { ...map, instructions };
}

function secondPass(
  statements: readonly Statement[],
  dialect: Dialect,
  scope: Scope,
  report: Report,
): Program {
  const reader = new OperandReader(dialect, scope, report);
  const code: Completed[] = [];
  let start = 0;
  let startPlace: Place | undefined;
  let pin: number | undefined;

  const read = (statement: Statement): void => {
    const { head } = statement;
    const hasOperand = statement.operands.length > 0;
    const refusal = dialect.refusal(head.keyword, hasOperand);
    if (refusal) throw new Fault(head, refusal);
    if (!hasOperand && (head.keyword === 'ORG' || head.keyword === 'PIN')) {
      report.warn(head, `this ${head.keyword} has no operand, so it is read as 0`);
    }
    if (head.keyword === 'PIN') {
      if (pin !== undefined) report.warn(head, 'this PIN replaces the one above');
      pin = Number(reader.argument(statement));
      if (!Number.isSafeInteger(pin)) throw new Fault(head, 'a PIN must fit in 53 bits');
    } else if (head.keyword === 'ORG' || head.keyword === 'END') {
      const entry = reader.reduce(reader.argument(statement), head);
      const wins = head.keyword === 'ORG' || start === 0;
      if (startPlace && hasOperand && entry !== start) {
        const outcome = wins ? 'replaces' : 'gives way to';
        report.warn(head, `this start ${outcome} that of the ORG on line ${startPlace.line}`);
      }
      if (wins) [start, startPlace] = [entry, head];
    } else {
      const written = reader.instruction(statement);
      if (written) code.push(dialect.complete(written));
    }
  };
  for (const statement of statements) report.attempt(() => read(statement));

  if (report.hasErrors) throw report.failure();
  if (startPlace && start >= code.length) {
    report.warn(startPlace, 'execution starts outside the warrior');
  }
  const instructions = recoverReferences(code, dialect.coreSize);
  return { instructions, start, ...(pin === undefined ? {} : { attributes: { pin } }) };
}
