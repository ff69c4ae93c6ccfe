import type { Warrior } from '../../../program/ast.ts';
import type { SourceEditor } from '../../contract/source-editor.ts';
import { commentLines, list, quoted } from './print.ts';

function setString(text: string, directive: 'name' | 'comment', value: string): string {
  const pattern = new RegExp(`^(\\s*\\.${directive}\\s*)"[^"]*"`, 'm');
  if (!pattern.test(text)) return `.${directive} ${quoted(value)}\n${text}`;
  return text.replace(pattern, (_, head: string) => head + quoted(value));
}

/** The format has no author field, so the author and the notes become comments above the header. */
function editHeader(lines: readonly string[], original: Warrior, warrior: Warrior): string[] {
  let text = lines.join('\n');
  if (warrior.comment !== undefined) text = setString(text, 'comment', warrior.comment);
  if (warrior.name !== original.name) text = setString(text, 'name', warrior.name);
  const notes = [...(warrior.author === '' ? [] : [`By ${warrior.author}.`]), ...warrior.notes];
  const added = notes.flatMap(commentLines).filter((line) => !lines.includes(line));
  return [...added, ...text.split('\n')];
}

export const sourceEditor: SourceEditor = { labelSuffix: ':', list, editHeader };
