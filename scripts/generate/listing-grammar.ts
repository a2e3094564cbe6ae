/** The TextMate grammar of a listing. Its disassembly and its source are coloured as a source file is. */
import { CONTENTS_WIDTH, LINE_NUMBER_WIDTH } from '../../core/loaders/listing';
import { sourcePatterns } from './grammar';

export const LISTING_SCOPE = 'source.mips-listing';

const NUMBER = '\\h{8}';
/** The room that a machine word takes, with the spaces after it. */
const WORD_WIDTH = 10;
const LINE_AND_SOURCE = `([ \\d]{${LINE_NUMBER_WIDTH - 1},}\\d)  (.*)`;

const scope = (name: string): object => ({ name: `${name}.mips-listing` });
const ADDRESS = scope('constant.numeric.address');
const CONTENTS = scope('string.unquoted.contents');
const LINE = scope('comment.other.line-number');
const SECTION = scope('storage.type.section');
const CODE = { patterns: [{ include: '#code' }] };

function row(match: string, ...captures: object[]): object {
  const numbered = captures.map((capture, index) => [index + 1, capture] as const);
  return { match: `^${match}$`, captures: Object.fromEntries(numbered) };
}

export function listingGrammar(): object {
  const instruction = `(${NUMBER})  (${NUMBER})  `;
  const disassembly = `(.{${CONTENTS_WIDTH - WORD_WIDTH},}?)`;
  return {
    name: 'MIPS Listing',
    scopeName: LISTING_SCOPE,
    patterns: [
      row('(#.*)', scope('comment.line')),
      row(instruction + disassembly + LINE_AND_SOURCE, ADDRESS, CONTENTS, CODE, LINE, CODE),
      row(`${instruction}(.*)`, ADDRESS, CONTENTS, CODE),
      row(`(${NUMBER})  (\\.\\w+) +(\\S+)`, ADDRESS, SECTION, scope('entity.name.function.label')),
      row(`(${NUMBER})  (.{${CONTENTS_WIDTH}})${LINE_AND_SOURCE}`, ADDRESS, CONTENTS, LINE, CODE),
      row('(\\S.*)', scope('markup.heading')),
    ],
    repository: {
      // A statement begins after the machine word, after the line's number, or after a label.
      code: { patterns: sourcePatterns(`(?<=^${NUMBER}  ${NUMBER}  |\\d  |[:;])\\s*`) },
    },
  };
}
