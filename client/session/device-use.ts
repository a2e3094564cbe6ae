import type { HiloEvent } from '../../debugger/protocol';

/** What a run has done with the devices so far. The views open and take the focus by it. */
export class DeviceUse {
  /** Whether the program's own comments or options set up a display. */
  hasDisplay = false;
  /** Whether it has something to show, and so needs room for a view. */
  needsView = false;
  usesKeyboard = false;
  usesKeypad = false;
  drivesRobot = false;

  hear({ event, body }: HiloEvent): void {
    if (event === 'hilo/started') this.hasDisplay = this.needsView = body.hasDisplay;
    if (event === 'hilo/showDevices') this.needsView = true;
    if (event === 'hilo/robotDriven') this.drivesRobot = this.needsView = true;
    if (event === 'hilo/devicesUsed') {
      this.usesKeyboard = body.keyboard;
      this.usesKeypad = body.panel.lab !== undefined;
    }
  }
}
