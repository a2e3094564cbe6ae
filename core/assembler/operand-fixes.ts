/** Ways to mend a statement whose operands fit none of its mnemonic's forms. */
import { type Fix, replacement } from '../base/diagnostics/fixes';
import { msg } from '../base/message';
import { spanning, textOf } from '../base/source';
import { confusedWith } from '../isa/confusions';
import { findMnemonic, formText, type Mnemonic } from '../isa/mnemonics';
import { hasBaseRegister } from '../isa/pseudo/form';
import type { Token } from '../syntax/lexer';
import type { OperandNode } from '../syntax/tree';
import { fitsShape } from './form-matching';

const MOST_FORMS_OFFERED = 3;

export function operandFixes(
  head: Token,
  { name, forms }: Mnemonic,
  operands: readonly OperandNode[],
): Fix[] {
  const relative = confusedWith(name).find((other) =>
    findMnemonic(other)?.forms.some((form) => fitsShape(form, operands)),
  );
  const fixes =
    relative === undefined
      ? []
      : [
          replacement(
            head,
            relative,
            msg('Use {name:code}, which takes these operands', { name: relative }),
          ),
        ];

  const last = operands.at(-1);
  const takesAddress = forms.some(hasBaseRegister);
  if (takesAddress && operands.length === 2 && last?.kind === 'register') {
    fixes.push(replacement(last.span, `0(${textOf(last.span)})`));
  }
  const statement = spanning(head, last?.span ?? head);
  statement.end +=
    /^[ \t]*,/.exec(head.source.text.slice(statement.end, statement.end + 80))?.[0].length ?? 0;
  const templates = [...new Set(forms.map((form) => formText(name, form)))].slice(
    0,
    MOST_FORMS_OFFERED,
  );
  return [
    ...fixes,
    ...templates.map((text) =>
      replacement(statement, text, msg('Start again from the form {text:code}', { text })),
    ),
  ];
}
