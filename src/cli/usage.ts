/** A mistake on the command line itself. */
export class UsageError extends Error {}

export const HELP = `AMF Explorer: splitting methods for advection-diffusion-reaction equations

Usage
  amf-explorer [--port N]                      Serve the page on 127.0.0.1.
  amf-explorer run FILE [--json] [--at X,Y]... Solve a scenario file to its end.

Options
  --json       Print JSON in place of a table.
  --at X,Y     Also give the solution at this point. May be repeated.
  --help       Print this text.
  --version    Print the version.

Exit status: 0 on success, 1 for a run that failed, 2 for bad input.`;
