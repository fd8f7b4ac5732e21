package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.client.Order;
import dev.latchkey.client.Outcome;
import dev.latchkey.client.Problem;
import dev.latchkey.client.Shop;
import dev.latchkey.protocol.Offers;
import java.net.URI;
import java.time.Duration;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/**
 * Choosing, and paying by QR code or in the browser. It goes on with an order that is still open.
 */
final class PurchaseFlow extends VBox {
  /** What is said differently about each kind of goods. */
  enum Goods {
    LICENSE(Message.BUY, Message.EMAIL, Message.WAITING, Message.ORDER_EXPIRED),
    PACK(
        Message.BUY_CREDITS,
        Message.RECEIPT_EMAIL,
        Message.WAITING_FOR_PACK,
        Message.PACK_ORDER_EXPIRED);

    private final Message heading;
    private final Message email;
    private final Message waiting;
    private final Message expired;

    Goods(Message heading, Message email, Message waiting, Message expired) {
      this.heading = heading;
      this.email = email;
      this.waiting = waiting;
      this.expired = expired;
    }
  }

  private static final int QR_SIZE = 210;
  private static final int POLL_MILLIS = 2_000;

  private final LicenseModel model;
  private final Shop shop;
  private final Goods goods;
  private final ControlFactory controls;
  private final Consumer<URI> openPage;
  private final Runnable onDelivered;
  private final Notice notice;
  private final PauseTransition nextPoll =
      new PauseTransition(javafx.util.Duration.millis(POLL_MILLIS));
  private final ObservableValue<Boolean> onScreen =
      sceneProperty().flatMap(Scene::windowProperty).flatMap(Window::showingProperty).orElse(false);
  private @Nullable OrderForm form;
  private @Nullable Node first;
  private boolean awaitingPayment;
  private boolean resuming;

  PurchaseFlow(
      LicenseModel model, Shop shop, Goods goods, Consumer<URI> openPage, Runnable onDelivered) {
    getStyleClass().add("stack");
    this.shop = shop;
    this.goods = goods;
    this.model = model;
    this.controls = new ControlFactory(model);
    this.openPage = openPage;
    this.onDelivered = onDelivered;
    this.notice = new Notice(model, "latchkey-upgrade-notice");
    nextPoll.setOnFinished(event -> poll());
    onScreen.addListener((showing, before, after) -> nextPoll.playFromStart());
    showStep(goods.heading, null);
    model.quietly(
        latchkey -> shop.pendingOrder(),
        pending -> pending.ifPresentOrElse(this::resume, this::chooseProduct));
  }

  /** Focuses the first control. */
  @Override
  public void requestFocus() {
    if (first == null) {
      super.requestFocus();
    } else {
      first.requestFocus();
    }
  }

  private void chooseProduct() {
    awaitingPayment = false;
    if (form != null) {
      showStep(goods.heading, form, form);
    } else {
      showStep(goods.heading, null);
      notice.request(
          latchkey -> shop.offers(model.getLocale()),
          this::showOffers,
          problem ->
              notice.offer(
                  controls.button("latchkey-retry", Message.TRY_AGAIN, this::chooseProduct)));
    }
  }

  private void showOffers(Offers offers) {
    if (offers.products().isEmpty() || offers.methods().isEmpty()) {
      notice.show(controls.message(Message.NOTHING_ON_SALE), Severity.CAUTION);
      notice.offer(
          controls.button(
              "latchkey-shop",
              Message.OPEN_SHOP,
              () -> openPage.accept(model.config().shopPage())));
    } else {
      form = new OrderForm(controls, offers, goods.email, this::order);
      showStep(goods.heading, form, form);
    }
  }

  private void order(OrderForm.Choice choice) {
    notice.request(
        latchkey -> shop.order(choice.offer(), choice.option(), choice.email(), model.getLocale()),
        this::showPayment,
        problem -> {
          if (problem.kind() == Problem.Kind.EMAIL_INVALID && form != null) {
            form.focusEmail();
          }
        });
  }

  private void resume(Order order) {
    resuming = true;
    showPayment(order);
  }

  private void showPayment(Order order) {
    Button browser =
        controls.mainButton(
            "latchkey-pay", Message.PAY_IN_BROWSER, () -> openPage.accept(order.payPage()));
    VBox beside =
        new VBox(
            new VBox(
                ControlFactory.text(order.productName(), "name"),
                ControlFactory.text(order.price(), "heading")),
            controls.label(Message.PAY_HOW),
            ControlFactory.row(browser),
            controls.link("latchkey-start-over", Message.CHOOSE_AGAIN, this::chooseProduct));
    beside.getStyleClass().add("form");
    HBox payment =
        new HBox(new QrCode(order.qrText(), QR_SIZE, controls.message(Message.PAY_QR)), beside);
    payment.getStyleClass().add("with-qr-code");
    Label waiting =
        ControlFactory.text(controls.message(goods.waiting, order.number()), Styles.TEXT_MUTED);
    waiting.setId("latchkey-waiting");
    showStep(Message.PAY_HEADING, browser, payment, waiting);
    awaitingPayment = true;
    poll();
  }

  private void poll() {
    if (awaitingPayment && onScreen.getValue()) {
      model.quietly(latchkey -> shop.checkPayment(), this::paymentChecked);
    }
  }

  private void paymentChecked(Outcome<Shop.Payment> outcome) {
    if (!awaitingPayment) {
      return;
    }
    if (outcome instanceof Outcome.Failure<Shop.Payment> failure) {
      notice.show(failure.problem());
      nextPoll.setDelay(
          javafx.util.Duration.millis(
              (double) failure.problem().retryAfter().orElse(Duration.ZERO).toMillis()));
    } else if (outcome instanceof Outcome.Success<Shop.Payment> success) {
      nextPoll.setDelay(javafx.util.Duration.ZERO);
      switch (success.value()) {
        case PENDING -> notice.clear();
        case EXPIRED -> expired();
        case CODE_MAILED -> conclude(Message.CODE_MAILED);
        default -> finish();
      }
    }
    resuming = false;
    nextPoll.playFromStart();
  }

  // An order abandoned long ago must not stand in the way. The background thread still watches it.
  private void expired() {
    if (resuming) {
      chooseProduct();
    } else {
      notice.show(controls.message(goods.expired), Severity.CAUTION);
    }
  }

  // The background thread or another instance may have been first to see the payment.
  private void finish() {
    awaitingPayment = false;
    if (goods == Goods.PACK) {
      // A pack that was paid while the window was closed may be used up by now.
      if (resuming) {
        chooseProduct();
      } else {
        conclude(Message.CREDITED);
      }
      onDelivered.run();
    } else if (model.getStatus().state() == LicenseStatus.State.ACTIVE) {
      conclude(Message.ACTIVATED);
      onDelivered.run();
    }
  }

  private void conclude(Message news) {
    awaitingPayment = false;
    showStep(Message.PAID, null);
    notice.announce(controls.message(news));
  }

  private void showStep(Message heading, @Nullable Node focus, Node... content) {
    boolean hadFocus = isFocusWithin();
    first = focus;
    notice.clear();
    getChildren()
        .setAll(ControlFactory.row(controls.label(heading, "heading"), controls.spinner()));
    getChildren().addAll(content);
    getChildren().add(notice);
    if (hadFocus) {
      requestFocus();
    }
  }
}
