package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.VBox;

/** A question before something that is hard to undo. The safe answer has the focus. */
final class Confirmation extends VBox {
  private final ControlFactory controls;
  private final Label question = ControlFactory.text("");
  private final Button keep;
  private final Button confirm;
  private final Runnable afterClosing;
  private Runnable action = () -> {};

  Confirmation(ControlFactory controls, Message decline, Runnable afterClosing) {
    this.controls = controls;
    this.afterClosing = afterClosing;
    this.keep = controls.button("latchkey-keep", decline, this::close);
    this.confirm =
        controls.button(
            "latchkey-confirm",
            decline,
            () -> {
              close();
              action.run();
            });
    confirm.getStyleClass().add(Styles.DANGER);
    keep.accessibleHelpProperty().bind(question.textProperty());
    confirm.accessibleHelpProperty().bind(question.textProperty());
    getChildren().addAll(question, ControlFactory.row(ControlFactory.gap(), keep, confirm));
    getStyleClass().add("confirmation");
    setOnKeyPressed(
        key -> {
          if (key.getCode() == KeyCode.ESCAPE) {
            close();
            key.consume();
          }
        });
    setVisible(false);
    managedProperty().bind(visibleProperty());
  }

  void ask(String text, Message accept, Runnable onAccept) {
    question.setText(text);
    confirm.setText(controls.message(accept));
    action = onAccept;
    setVisible(true);
    keep.requestFocus();
  }

  private void close() {
    setVisible(false);
    afterClosing.run();
  }
}
