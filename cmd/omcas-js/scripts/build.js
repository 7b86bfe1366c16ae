// Builds the package in dist.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { assemble, root } from './assemble.js';

const dist = join(root, 'dist');
rmSync(dist, { recursive: true, force: true });
assemble(dist);
