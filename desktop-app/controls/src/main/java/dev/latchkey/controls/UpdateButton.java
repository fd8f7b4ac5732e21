package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.UpdateCheck;
import dev.latchkey.protocol.release.Version;
import java.net.URI;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakInvalidationListener;
import javafx.scene.control.Button;

/**
 * The app's version, small enough for a toolbar. It stands out when a newer one needs attention,
 * and never interrupts. Pressing it opens the {@link UpdateDialog}. A build without a version hides
 * it.
 */
public final class UpdateButton extends Button {
  private final InvalidationListener redraw;

  /**
   * Makes the button.
   *
   * @param openPage opens a web page, or a folder
   */
  public UpdateButton(UpdateModel model, Consumer<URI> openPage) {
    ControlFactory controls = new ControlFactory(model.license());
    Optional<Version> own = model.license().config().version();
    setId("latchkey-update");
    setMnemonicParsing(false);
    setAccessibleHelp(controls.message(Message.UPDATE_CHECK));
    setOnAction(event -> UpdateDialog.show(getScene().getWindow(), model, openPage));
    ControlFactory.show(this, own.isPresent());
    redraw =
        changed -> {
          boolean pressing = model.needsAttentionProperty().get();
          Optional<Version> newer =
              model.checkProperty().get().flatMap(UpdateCheck::version).filter(it -> pressing);
          getStyleClass().removeAll(Styles.ACCENT, Styles.FLAT);
          getStyleClass().add(newer.isPresent() ? Styles.ACCENT : Styles.FLAT);
          // For a theme that knows no accent.
          setStyle(newer.isPresent() ? "-fx-font-weight: bold" : "");
          setText(
              newer
                  .map(version -> controls.message(Message.UPDATE_NEW, version))
                  .or(() -> own.map(version -> controls.message(Message.UPDATE_VERSION, version)))
                  .orElse(""));
        };
    model.needsAttentionProperty().addListener(new WeakInvalidationListener(redraw));
    model.checkProperty().addListener(new WeakInvalidationListener(redraw));
    redraw.invalidated(model.checkProperty());
  }
}
