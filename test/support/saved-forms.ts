/** The ways in which a text comes back from editors, mailers, web pages and DOS. */
const utf8 = (text) => Buffer.from(text);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');
const crlf = (text) => text.replaceAll('\n', '\r\n');

/** Changes the code, and leaves what stands in quotes. */
const unquoted = (text, from, to) =>
  text.replace(/"[^"\n]*"|[^"]+/g, (part) => (part[0] === '"' ? part : part.replace(from, to)));
const MINUS = /(?<!\w)-(?=\w)/g;

const HEADERS = `From ann@example.org Mon Jan  3 10:00:00 1994
From: Ann <ann@example.org>
Subject: my "latest" try,
\tas promised
Date: Mon, 3 Jan 1994 10:00:00 GMT

`;
const SIGNATURE = '-- \nAnn | "It\'s only a game" | +1 555 0100\n';

export const SAVED_FORMS = Object.entries({
  'UTF-8 with a mark': (text) => utf8(`\ufeff${text}`),
  'UTF-16 LE with a mark': (text) => utf16(`\ufeff${crlf(text)}`),
  'UTF-16 BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
  CRLF: (text) => utf8(crlf(text)),
  CR: (text) => utf8(text.replaceAll('\n', '\r')),
  'a final Ctrl-Z': (text) => utf8(`${crlf(text)}\x1a`),
  'rubbish after a Ctrl-Z': (text) => Buffer.concat([utf8(text), latin1('\x1a\xe5\0\xff junk')]),
  'no final newline': (text) => utf8(text.trimEnd()),
  'a mail': (text) => utf8(crlf(HEADERS + text + SIGNATURE)),
  'a mail pasted below a blank line': (text) => utf8(`\n${HEADERS}${text}`),
  'no-break spaces': (text) => utf8(unquoted(text, / /g, '\u00a0')),
  'typographic minus signs': (text) => utf8(unquoted(text, MINUS, '\u2212')),
});
