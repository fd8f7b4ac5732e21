package dev.latchkey.controls;

import java.net.URI;
import java.util.function.Consumer;
import javafx.stage.Window;

/** A {@link CreditsPane} in a window of its own, which takes its owner's theme and stylesheets. */
public final class CreditsDialog {
  private CreditsDialog() {}

  /**
   * Opens the window over {@code owner} and returns at once. Escape closes it.
   *
   * @param openPage opens a web page in the user's browser
   */
  public static void show(Window owner, CreditsModel model, Consumer<URI> openPage) {
    LicenseDialog.open(
        owner, new CreditsPane(model, openPage), Message.CREDITS.in(model.license().getLocale()));
  }
}
