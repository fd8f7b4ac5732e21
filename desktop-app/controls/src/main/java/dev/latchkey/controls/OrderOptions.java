package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.Problem;
import dev.latchkey.client.Purchase;
import dev.latchkey.protocol.Offers;
import java.text.Normalizer;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The fields that most buyers never need: a coupon, a quantity and a gift. */
final class OrderOptions extends VBox {
  private final ControlFactory controls;
  private final TextField coupon = field("latchkey-coupon");
  private final TextField quantity = field("latchkey-quantity");
  private final TextField recipient = field("latchkey-gift-email");
  private final TextField message = field("latchkey-gift-message");
  private final CheckBox separateCodes;
  private final CheckBox gift;
  private final Label tiers = ControlFactory.text("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
  private final VBox quantityGroup;
  private Offers.Choices choices = Offers.Choices.NONE;

  OrderOptions(ControlFactory controls, Runnable onSubmit) {
    this.controls = controls;
    this.separateCodes = checkBox("latchkey-separate", Message.SEPARATE_CODES);
    this.gift = checkBox("latchkey-gift", Message.GIFT);
    this.quantityGroup = labelled(quantity, Message.QUANTITY);
    quantity.setText("1");
    quantity.setPrefColumnCount(5);
    recipient.setPromptText("name@example.com");
    List.of(coupon, quantity, recipient, message)
        .forEach(field -> field.setOnAction(event -> onSubmit.run()));
    VBox couponGroup = labelled(coupon, Message.COUPON);
    HBox.setHgrow(couponGroup, Priority.ALWAYS);
    HBox giftFields =
        ControlFactory.row(
            labelled(recipient, Message.GIFT_EMAIL), labelled(message, Message.GIFT_MESSAGE));
    giftFields.getChildren().forEach(field -> HBox.setHgrow(field, Priority.ALWAYS));
    ControlFactory.showWhen(giftFields, giftChosen());
    ControlFactory.showWhen(tiers, tiers.textProperty().isNotEmpty());
    FlowPane boxes = new FlowPane(separateCodes, gift);
    boxes.getStyleClass().add("options");
    ControlFactory.showWhen(boxes, separateCodes.visibleProperty().or(gift.visibleProperty()));
    getStyleClass().add("form");
    getChildren()
        .addAll(
            ControlFactory.group(ControlFactory.row(quantityGroup, couponGroup), tiers),
            boxes,
            giftFields);
  }

  @Override
  public void requestFocus() {
    (quantityGroup.isVisible() ? quantity : coupon).requestFocus();
  }

  /** Shows the fields that the product takes. The others keep their text and do not count. */
  void showFor(Offers.Offer offer) {
    choices = offer.choices();
    ControlFactory.show(quantityGroup, choices.maxQuantity() > 1);
    ControlFactory.show(separateCodes, choices.separateCodes());
    ControlFactory.show(gift, choices.gift());
    tiers.setText(String.join(" · ", choices.tiers()));
  }

  /** The link that opens them, for the chosen product. */
  Message summary() {
    if (choices.gift()) {
      return Message.MORE_OPTIONS;
    }
    return choices.maxQuantity() > 1 ? Message.COUPON_OR_QUANTITY : Message.HAVE_COUPON;
  }

  /** Empty if the quantity is no number within the limit, which it then says. */
  Optional<Purchase> applyTo(Purchase plain, Notice notice) {
    // A Chinese input method types full-width digits.
    String typed =
        choices.maxQuantity() > 1
            ? Normalizer.normalize(quantity.getText(), Normalizer.Form.NFKC).strip()
            : "1";
    int units = typed.matches("[0-9]{1,9}") ? Integer.parseInt(typed) : 0;
    if (units < 1 || units > choices.maxQuantity()) {
      notice.show(
          controls.message(Message.QUANTITY_INVALID, choices.maxQuantity()), Severity.PROBLEM);
      quantity.requestFocus();
      return Optional.empty();
    }
    Purchase purchase =
        plain
            .withCoupon(coupon.getText())
            .withQuantity(units, choices.separateCodes() && separateCodes.isSelected());
    return Optional.of(
        giftChosen().get() ? purchase.asGift(recipient.getText(), message.getText()) : purchase);
  }

  /** Whether the problem is with one of these fields, which then has the focus. */
  boolean focusCauseOf(Problem problem) {
    if (problem.kind() == Problem.Kind.COUPON_REFUSED) {
      coupon.requestFocus();
    } else if (problem.kind() == Problem.Kind.EMAIL_INVALID
        && giftChosen().get()
        && !recipient.getText().contains("@")) {
      recipient.requestFocus();
    } else {
      return false;
    }
    return true;
  }

  BooleanBinding giftChosen() {
    return gift.selectedProperty().and(gift.visibleProperty());
  }

  private VBox labelled(TextField field, Message label) {
    return ControlFactory.group(controls.labelFor(field, label), field);
  }

  private CheckBox checkBox(String id, Message label) {
    CheckBox box = new CheckBox(controls.message(label));
    box.setId(id);
    return box;
  }

  private static TextField field(String id) {
    TextField field = new TextField();
    field.setId(id);
    return field;
  }
}
