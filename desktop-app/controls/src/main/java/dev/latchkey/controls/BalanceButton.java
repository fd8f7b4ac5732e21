package dev.latchkey.controls;

import dev.latchkey.client.Balance;
import java.net.URI;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.stage.Window;

/**
 * The balance, small enough for a toolbar. Pressing it opens the {@link CreditsDialog}. It reads
 * the balance again when its window gets the focus, since other devices spend from it too.
 */
public final class BalanceButton extends Button {
  private final ObservableValue<Boolean> windowFocused =
      sceneProperty().flatMap(Scene::windowProperty).flatMap(Window::focusedProperty).orElse(false);

  /**
   * Makes the button.
   *
   * @param openPage opens a web page in the user's browser
   */
  public BalanceButton(CreditsModel model, Consumer<URI> openPage) {
    ControlFactory controls = new ControlFactory(model.license());
    setId("latchkey-balance");
    getStyleClass().add("latchkey-balance");
    setMnemonicParsing(false);
    textProperty().bind(model.balanceProperty().map(it -> summary(controls, it)));
    accessibleHelpProperty()
        .bind(
            model
                .problemProperty()
                .map(
                    it ->
                        it.map(problem -> problem.message(model.license().getLocale()))
                            .orElse(controls.message(Message.BALANCE_HELP))));
    setOnAction(event -> CreditsDialog.show(getScene().getWindow(), model, openPage));
    windowFocused.addListener(
        (property, before, focused) -> {
          if (focused) {
            model.refresh();
          }
        });
  }

  static String summary(ControlFactory controls, Optional<Balance> balance) {
    return balance
        .map(
            it ->
                controls.message(
                    it.unlimited() ? Message.UNLIMITED : Message.CREDITS_LEFT,
                    it.name(),
                    it.available()))
        .orElse(controls.message(Message.CREDITS));
  }
}
