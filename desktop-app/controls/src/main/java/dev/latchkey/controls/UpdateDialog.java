package dev.latchkey.controls;

import java.net.URI;
import java.util.function.Consumer;
import javafx.stage.Stage;
import javafx.stage.Window;

/** An {@link UpdatePane} in a window of its own, which takes its owner's theme and stylesheets. */
public final class UpdateDialog {
  private UpdateDialog() {}

  /**
   * Opens the window over {@code owner} and returns at once. Escape closes it.
   *
   * @param openPage opens a web page, or a folder
   */
  public static void show(Window owner, UpdateModel model, Consumer<URI> openPage) {
    Stage stage = new Stage();
    LicenseDialog.open(
        stage,
        owner,
        new UpdatePane(model, openPage, stage::close),
        Message.UPDATES.in(model.license().getLocale()));
  }
}
