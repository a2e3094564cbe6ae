import { msg } from '../../core/base/message';
import { words } from '../webview/markup';

export const ROBOT_PAGE = {
  name: 'robot',
  title: msg('Robot'),
  body: `
    <p id="notice" hidden></p>
    <header id="readings" hidden><span id="position"></span><span id="doing"></span></header>
    <main id="stage" hidden>
      <div id="field" tabindex="0" role="img" aria-label="${words('The robot and its tracks')}"></div>
      <div id="keypad" role="group" aria-label="${words('Keypad')}" hidden></div>
    </main>
    <footer id="keys" hidden></footer>`,
};
