import { installPeers, requireJava } from './environment.mjs';

requireJava();
installPeers();
