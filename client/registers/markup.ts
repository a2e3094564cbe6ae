import { msg } from '../../core/base/message';
import type { RegisterBank } from '../../core/debug/registers/view-model';
import { words } from '../webview/markup';

function tab(bank: RegisterBank, title: string): string {
  return `<button role="tab" data-bank="${bank}" aria-controls="bank" title="${words(title)}">${bank.toUpperCase()}</button>`;
}

function format(name: string, label: string, title: string): string {
  return `<button role="radio" data-format="${name}" title="${words(title)}">${words(label)}</button>`;
}

export const REGISTERS_PAGE = {
  name: 'registers',
  title: msg('Registers'),
  body: `
    <header>
      <div id="banks" role="tablist" aria-label="${words('Registers')}">
        ${tab('cpu', 'The general registers, HI, LO and PC')}
        ${tab('cp0', 'Coprocessor 0: exceptions and interrupts')}
        ${tab('fpu', 'The floating-point registers')}
      </div>
      <div id="formats" role="radiogroup" aria-label="${words('Show values as')}">
        ${format('', 'Auto', 'Numbers in decimal, and addresses in hex')}
        ${format('signed', 'Dec', 'Decimal')}
        ${format('hex', 'Hex', 'Hexadecimal')}
        ${format('character', 'Char', 'Characters')}
      </div>
    </header>
    <div id="status" role="alert"></div>
    <p id="hint" hidden>${words('Press F5 to run a program and see its registers.')}</p>
    <main id="registers">
      <div id="bank" role="tabpanel" aria-label="${words('Registers')}">
        <div id="grid" role="grid" aria-label="${words('Registers. Enter edits, M follows into memory, L goes to the last write.')}"></div>
        <p id="legend"><span class="written">${words('last written')}</span> <span class="read">${words('read by this line')}</span></p>
      </div>
      <div id="below">
        <section id="detail" aria-labelledby="detail-name" hidden>
          <div class="heading">
            <h2 id="detail-name"></h2>
            <button id="edit" title="${words('Change the value (Enter)')}">${words('Edit')}</button>
            <button id="memory" title="${words('Show the memory at this address (M)')}">${words('Memory')}</button>
            <button id="lastWrite" title="${words('Go back to the instruction that wrote it (L)')}">${words('Last Write')}</button>
            <button id="close" aria-label="${words('Close the detail')}" title="${words('Close the detail')}">×</button>
          </div>
          <div id="bits"></div>
          <dl id="readings"></dl>
          <p id="role"></p>
        </section>
        <section id="data" aria-labelledby="data-title" hidden>
          <h2 id="data-title">${words('Data')}</h2>
          <ul id="labels"></ul>
        </section>
      </div>
    </main>`,
};
