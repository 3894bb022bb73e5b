import { readFileSync } from 'node:fs';
import MarkdownIt from 'markdown-it';

const parser = new MarkdownIt({ html: true });

/** What a page holds: its code blocks and link targets, each with its line, and its anchors. */
export function readPage(file) {
  const text = readFileSync(file, 'utf8');
  const tokens = parser.parse(text, {});
  return { blocks: blocks(tokens), links: links(tokens, text), anchors: anchors(tokens) };
}

function blocks(tokens) {
  return tokens
    .filter(({ type }) => type === 'fence')
    .map(({ info, content, map }) => ({
      language: /\w*/.exec(info.trim())[0],
      code: content,
      line: map[0] + 2,
    }));
}

function links(tokens, text) {
  const lines = text.split('\n');
  let range;
  return tokens.flatMap((block) => {
    // A table cell has no range of its own: it keeps that of its row.
    range = block.map ?? range;
    return [block, ...(block.children ?? [])].flatMap(targets).map((target) => {
      const offset = lines.slice(...range).findIndex((line) => line.includes(target));
      return { target, line: range[0] + Math.max(offset, 0) + 1 };
    });
  });
}

function targets(token) {
  if (token.type === 'link_open') return [token.attrGet('href')];
  if (token.type === 'image') return [token.attrGet('src')];
  if (!token.type.startsWith('html_')) return [];
  return [...token.content.matchAll(/\b(?:href|src|srcset)="([^"\s]+)/g)].map((match) => match[1]);
}

/** The anchors that GitHub gives to headings; a repeated one is numbered. */
function anchors(tokens) {
  const found = new Set();
  tokens.forEach((token, index) => {
    if (token.type !== 'heading_open') return;
    const title = tokens[index + 1].children.map((part) => part.content).join('');
    const slug = title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    let anchor = slug;
    for (let count = 1; found.has(anchor); count++) anchor = `${slug}-${count}`;
    found.add(anchor);
  });
  return found;
}
