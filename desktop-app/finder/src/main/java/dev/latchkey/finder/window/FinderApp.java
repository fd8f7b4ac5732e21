package dev.latchkey.finder.window;

import dev.latchkey.client.Latchkey;
import dev.latchkey.controls.CreditsModel;
import dev.latchkey.controls.LatchkeyTheme;
import dev.latchkey.controls.LicenseDialog;
import dev.latchkey.controls.LicenseModel;
import dev.latchkey.controls.UpdateButton;
import dev.latchkey.controls.UpdateModel;
import dev.latchkey.finder.export.Export;
import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import javafx.application.Application;
import javafx.scene.Scene;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** Opens the window. Its licensing is all in {@link #start}. */
final class FinderApp extends Application {
  private final Latchkey latchkey;
  private final @Nullable Path folder;

  private final BiFunction<Window, Locale, Optional<Path>> chooseFile;

  FinderApp(
      Latchkey latchkey,
      @Nullable Path folder,
      BiFunction<Window, Locale, Optional<Path>> chooseFile) {
    this.chooseFile = chooseFile;
    this.latchkey = latchkey;
    this.folder = folder;
  }

  @Override
  public void start(Stage stage) {
    Consumer<URI> open = address -> getHostServices().showDocument(address.toString());
    LicenseModel license = new LicenseModel(latchkey);
    Edition edition =
        new Edition(
            license.proProperty(),
            license.trialDaysLeftProperty(),
            license.feature("pdf"),
            () -> LicenseDialog.show(stage, license, open));

    CreditsModel exports = new CreditsModel(license, latchkey.credits(Export.UNIT));
    Locale locale = license.getLocale();
    FinderPane pane =
        new FinderPane(
            edition,
            new UpdateButton(new UpdateModel(license), open),
            search ->
                new ExportBar(
                    search, exports, owner -> chooseFile.apply(owner, locale), open, locale),
            folder,
            open,
            locale);
    Scene scene = new Scene(pane, 860, 600);
    LatchkeyTheme.LIGHT.applyTo(scene);
    stage.setTitle("Finder");
    stage.setMinWidth(600);
    stage.setMinHeight(480);
    stage.setScene(scene);
    stage.show();
    pane.requestFocus();
  }
}
