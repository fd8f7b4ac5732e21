package dev.latchkey.controls;

import dev.latchkey.client.Order;
import java.net.URI;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** How to pay an order: by QR code or in the browser, or by the vendor's bank details. */
final class PaymentView extends VBox {
  private static final int QR_SIZE = 210;

  private final Button browser;

  PaymentView(ControlFactory controls, Order order, Consumer<URI> openPage, Runnable onStartOver) {
    Order.Transfer transfer = order.transfer().orElse(null);
    this.browser =
        controls.mainButton(
            "latchkey-pay",
            transfer == null ? Message.PAY_IN_BROWSER : Message.OPEN_ORDER,
            () -> openPage.accept(order.payPage()));
    Hyperlink startOver = controls.link("latchkey-start-over", Message.CHOOSE_AGAIN, onStartOver);
    VBox what =
        new VBox(
            ControlFactory.text(order.productName(), "name"),
            ControlFactory.text(order.price(), "heading"));
    getStyleClass().add("form");
    if (transfer == null) {
      VBox beside =
          new VBox(what, controls.label(Message.PAY_HOW), ControlFactory.row(browser), startOver);
      beside.getStyleClass().add("form");
      HBox payment =
          new HBox(new QrCode(order.qrText(), QR_SIZE, controls.message(Message.PAY_QR)), beside);
      payment.getStyleClass().add("with-qr-code");
      getChildren().add(payment);
    } else {
      TextField reference = new TextField(transfer.reference());
      reference.setId("latchkey-reference");
      reference.getStyleClass().add("code-field");
      reference.setEditable(false);
      TextArea details = ControlFactory.copyable("latchkey-bank-details", transfer.instructions());
      getChildren()
          .addAll(
              what,
              ControlFactory.group(
                  controls.labelFor(details, Message.TRANSFER_TO, controls.date(transfer.payBy())),
                  details),
              ControlFactory.group(
                  controls.labelFor(reference, Message.TRANSFER_REFERENCE), reference),
              ControlFactory.row(browser, ControlFactory.gap(), startOver));
    }
  }

  @Override
  public void requestFocus() {
    browser.requestFocus();
  }
}
