import { SourceError } from '../../src/program/diagnostics.ts';

const brief = ({ line, message }) => `${line}: ${message}`;

/** What a hill makes of a file: its `warnings`, and either its `code` in one line or its `errors`. */
export function outcomeOf({ files }, file, options = {}) {
  const warnings = [];
  try {
    const { program } = files.read(file, {
      ...options,
      warn: (each) => warnings.push(brief(each)),
    });
    const image = files.image(program);
    return { code: image.hex ?? image.code.join(' | '), warnings };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return { errors: error.diagnostics.map(brief), warnings };
  }
}
