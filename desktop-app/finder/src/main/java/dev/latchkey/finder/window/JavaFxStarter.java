package dev.latchkey.finder.window;

import dev.latchkey.client.Latchkey;
import dev.latchkey.client.LatchkeyConfig;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Starts JavaFX by hand, because {@code Application.launch} can pass an app only strings. */
final class JavaFxStarter {
  // Held, because the logging system would forget a logger and its filter.
  private static final Logger JAVAFX_LOG = Logger.getLogger("javafx");

  private JavaFxStarter() {}

  /** Returns when the window is closed; false if it cannot be shown. */
  static boolean run(LatchkeyConfig config, @Nullable Path folder) {
    // JavaFX warns of running from the class path, about which a user can do nothing.
    JAVAFX_LOG.setFilter(entry -> !String.valueOf(entry.getMessage()).contains("unnamed module"));
    try {
      Platform.startup(() -> {});
    } catch (RuntimeException | LinkageError noDisplay) {
      return false;
    }
    try (Latchkey latchkey = Latchkey.start(config)) {
      CompletableFuture<Void> closed = new CompletableFuture<>();
      FinderApp app = new FinderApp(latchkey, folder, ExportBar::chooseFile);
      CompletableFuture.runAsync(() -> show(app, closed), Platform::runLater).join();
      closed.join();
    }
    return true;
  }

  private static void show(FinderApp app, CompletableFuture<Void> closed) {
    Stage stage = new Stage();
    stage.setOnHidden(event -> closed.complete(null));
    app.start(stage);
  }
}
