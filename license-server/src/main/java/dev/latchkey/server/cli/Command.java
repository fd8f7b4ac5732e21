package dev.latchkey.server.cli;

import dev.latchkey.server.backoffice.imports.UploadService;
import dev.latchkey.server.platform.settings.Environment;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.Quarkus;
import java.io.IOException;

/** Something to do with a booted Latchkey. */
sealed interface Command permits Command.Server, Import {
  Environment environment();

  /** Returns the exit status. */
  int run() throws IOException;

  /** A way to run the server. */
  sealed interface Server extends Command permits Serve, Demo {
    /** Called once the server listens. */
    void started() throws IOException;

    @Override
    default int run() throws IOException {
      Arc.container().select(UploadService.class).get().discardLeftovers();
      started();
      Quarkus.waitForExit();
      return 0;
    }
  }
}
