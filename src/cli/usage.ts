/** A mistake on the command line itself. */
export class UsageError extends Error {}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EACCES: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** Why a file could not be read or written. */
export function causeOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

export const HELP = `AMF Explorer: splitting methods for advection-diffusion-reaction equations

Usage
  amf-explorer [--port N]
      Serve the page on 127.0.0.1 and print its address.
  amf-explorer run FILE [--json] [--at X,Y]... [--no-check] [--table NAME=FILE]... [--out FILE] [--threads N]
      Solve a scenario file to its end, estimate its error, and warn of what is doubtful.
  amf-explorer converge FILE [--levels N] [--json] [--table NAME=FILE]... [--threads N]
      Double the file's cells and steps from level to level, and print errors and orders.

Options
  --port N     The port to serve on. By default 4173, or a free one.
  --json       Print JSON in place of a table.
  --at X,Y     Also give the solution at this point. May be repeated.
  --no-check   Skip the error estimate, and the runs that it takes.
  --table NAME=FILE
               Take the table NAME from a CSV file. May be repeated.
  --out FILE   Write the last fields as .csv, .npy or .vtr, by the file's ending.
  --levels N   How many levels a study has. By default 4.
  --threads N  Share a large 2D or 3D solve between N threads. By default a large grid takes every
               core. The numbers stay the same.
  --help       Print this text.
  --version    Print the version.

Exit status: 0 on success, 1 for a run that failed, 2 for bad input.`;
