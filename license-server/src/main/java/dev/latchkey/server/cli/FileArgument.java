package dev.latchkey.server.cli;

import dev.latchkey.server.platform.settings.StartRefused;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** A file that a command names. Java reads it in the system's encoding, which may lack Chinese. */
record FileArgument(String name) {
  FileArgument {
    if (name.isBlank() || name.startsWith("-")) {
      throw new IllegalArgumentException("Not a file name");
    }
  }

  Path resolve() {
    try {
      return Path.of(name).toAbsolutePath();
    } catch (InvalidPathException e) {
      throw StartRefused.because("operator.file_name");
    }
  }
}
