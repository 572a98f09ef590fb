// Finding the server's program.

import * as os from "node:os";
import * as path from "node:path";
import which from "which";

/** The absolute path of a program, which is given by its name on the PATH or by a path from `folder`. */
export async function findProgram(name: string, folder: string | undefined): Promise<string | null> {
  const given = name.replace(/^~(?=[/\\])/, os.homedir()).replace("${workspaceFolder}", folder ?? "");
  // The current folder is never searched, though Windows would, and so would an empty entry of the PATH.
  const searched = (process.env.PATH ?? "").split(path.delimiter).filter((it) => path.isAbsolute(it));
  // An editor that is started from the desktop often lacks this one.
  searched.push(path.join(os.homedir(), ".cargo", "bin"));
  const isPath = path.basename(given) !== given;
  for (const start of isPath ? [folder ?? os.homedir()] : searched) {
    const found = await which(path.resolve(start, given), { nothrow: true });
    if (found !== null) {
      return found;
    }
  }
  return null;
}
