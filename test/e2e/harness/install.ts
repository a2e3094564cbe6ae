import { installCodeServer } from '../../../scripts/code-server';

export const setup = installCodeServer;
