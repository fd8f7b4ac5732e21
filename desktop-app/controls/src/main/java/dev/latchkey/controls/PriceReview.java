package dev.latchkey.controls;

import dev.latchkey.client.Price;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The lines, the total and what the purchase will do, for the buyer to agree to. */
final class PriceReview extends VBox {
  private final Button confirm;

  PriceReview(ControlFactory controls, Price price, Runnable onConfirm, Runnable onBack) {
    this.confirm =
        controls.mainButton(
            "latchkey-place", price.isFree() ? Message.ORDER_FREE : Message.CONTINUE, onConfirm);
    VBox lines = ControlFactory.group();
    lines.getStyleClass().add("lines");
    price
        .lines()
        .forEach(
            line ->
                lines
                    .getChildren()
                    .add(
                        line(
                            ControlFactory.text(line.label()),
                            ControlFactory.text(line.amount()))));
    Label amount = ControlFactory.text(price.total(), "price");
    amount.setId("latchkey-amount");
    HBox total = line(controls.label(Message.TOTAL, "price"), amount);
    total.getStyleClass().add("total");
    lines.getChildren().add(total);
    List<String> notes =
        Stream.concat(
                price.renewsAt().map(later -> controls.message(Message.RENEWS_AT, later)).stream(),
                price.notes().stream())
            .toList();
    getStyleClass().add("form");
    getChildren().add(lines);
    notes.forEach(note -> getChildren().add(ControlFactory.text(note, "note")));
    getChildren()
        .add(
            ControlFactory.row(
                confirm, controls.button("latchkey-edit", Message.EDIT_ORDER, onBack)));
    confirm.setAccessibleHelp(
        controls.message(Message.TOTAL) + " " + price.total() + " " + String.join(" ", notes));
  }

  @Override
  public void requestFocus() {
    confirm.requestFocus();
  }

  private static HBox line(Label label, Label amount) {
    amount.setMinWidth(USE_PREF_SIZE);
    return ControlFactory.row(label, ControlFactory.gap(), amount);
  }
}
