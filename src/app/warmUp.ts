import { spawnAhead } from "../workers/spawn.ts";

// The built page also runs this as a script of its own, so that a worker for each side starts while the rest still loads.
spawnAhead();
spawnAhead();
