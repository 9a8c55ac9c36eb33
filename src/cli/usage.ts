/** A mistake on the command line itself. */
export class UsageError extends Error {}

export const HELP = `AMF Explorer: splitting methods for advection-diffusion-reaction equations

Usage
  amf-explorer [--port N]
      Serve the page on 127.0.0.1 and print its address.
  amf-explorer run FILE [--json] [--at X,Y]... [--no-check]
      Solve a scenario file to its end, estimate its error, and warn of what is doubtful.
  amf-explorer converge FILE [--levels N] [--json]
      Double the file's cells and steps from level to level, and print errors and orders.

Options
  --port N     The port to serve on. By default 4173, or a free one.
  --json       Print JSON in place of a table.
  --at X,Y     Also give the solution at this point. May be repeated.
  --no-check   Skip the error estimate, and the runs that it takes.
  --levels N   How many levels a study has. By default 4.
  --help       Print this text.
  --version    Print the version.

Exit status: 0 on success, 1 for a run that failed, 2 for bad input.`;
