import fs from 'node:fs';
import { generatedFiles } from './files';

for (const [file, text] of await generatedFiles()) fs.writeFileSync(file, text);
