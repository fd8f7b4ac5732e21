package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.Latchkey;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.client.Order;
import dev.latchkey.client.Outcome;
import dev.latchkey.client.Problem;
import dev.latchkey.client.Purchase;
import dev.latchkey.client.Shop;
import dev.latchkey.protocol.Offers;
import java.net.URI;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Choosing, agreeing to the price, and paying. It goes on with an order that is still open. */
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

  private final LicenseModel model;
  private final Shop shop;
  private final Goods goods;
  private final ControlFactory controls;
  private final Consumer<URI> openPage;
  private final Runnable onDelivered;
  private final Notice notice;
  private final PaymentWatch watch;
  // Null while it sells new products.
  private Destination.@Nullable Changes changes;
  private @Nullable OrderForm form;
  private @Nullable Node first;
  private @Nullable Order latest;
  // Why a paid order gave this computer nothing.
  private @Nullable Problem refusal;
  private boolean showingPayment;
  private boolean resuming;

  /** With {@code changes}, it sells those, or new products if none meets the need. */
  PurchaseFlow(
      LicenseModel model,
      Shop shop,
      Goods goods,
      Destination.@Nullable Changes changes,
      Consumer<URI> openPage,
      Runnable onDelivered) {
    getStyleClass().add("stack");
    this.shop = shop;
    this.goods = goods;
    this.changes = changes;
    this.model = model;
    this.controls = new ControlFactory(model);
    this.openPage = openPage;
    this.onDelivered = onDelivered;
    this.notice = new Notice(model, "latchkey-upgrade-notice");
    this.watch = new PaymentWatch(this, model, shop, this::paymentChecked);
    showStep(heading(), null);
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

  private Message heading() {
    return changes == null ? goods.heading : changes.need().heading;
  }

  // An open order stays watched: the buyer may yet pay it, and must not be sold the same again.
  private void chooseProduct() {
    showingPayment = false;
    Destination.Changes wanted = changes;
    if (form == null) {
      showStep(heading(), null);
      notice.request(
          latchkey -> offersOf(wanted),
          this::showOffers,
          problem ->
              notice.offer(
                  controls.button("latchkey-retry", Message.TRY_AGAIN, this::chooseProduct)));
    } else if (wanted == null) {
      showStep(heading(), form, form);
    } else {
      HBox instead =
          ControlFactory.row(
              controls.link("latchkey-buy-new", Message.BUY_NEW, this::sellNewProducts));
      instead.getStyleClass().add("form");
      showStep(heading(), form, form, instead);
    }
  }

  private Outcome<Offers> offersOf(Destination.@Nullable Changes wanted) {
    if (wanted == null) {
      return shop.offers(model.getLocale());
    }
    return wanted.code() == null
        ? shop.changes(model.getLocale())
        : shop.changes(wanted.code(), model.getLocale());
  }

  private void sellNewProducts() {
    changes = null;
    form = null;
    chooseProduct();
  }

  private void showOffers(Offers all) {
    Offers offers = changes == null ? all : changes.need().among(all);
    if (!offers.products().isEmpty() && !offers.methods().isEmpty()) {
      form =
          new OrderForm(
              controls,
              offers,
              changes == null ? goods.email : Message.RECEIPT_EMAIL,
              notice,
              this::submit);
      if (changes != null && changes.need() == Need.SEATS) {
        form.showOptions();
      }
      chooseProduct();
    } else if (changes != null) {
      sellNewProducts();
    } else {
      notice.show(controls.message(Message.NOTHING_ON_SALE), Severity.CAUTION);
      notice.offer(
          controls.button(
              "latchkey-shop",
              Message.OPEN_SHOP,
              () -> openPage.accept(model.config().shopPage())));
    }
  }

  private void submit(OrderForm.Choice choice) {
    String code = changes == null ? null : changes.code();
    Purchase purchase = code == null ? choice.purchase() : choice.purchase().forCode(code);
    Order open = latest;
    if (open != null && open.holdsCouponOf(purchase, choice.email())) {
      notice.request(
          latchkey -> shop.payAnotherWay(open, choice.way().option(), model.getLocale()),
          this::showPayment,
          problem -> {
            if (problem.kind() == Problem.Kind.ORDER_NOT_PAYABLE) {
              latest = null;
            }
          });
      return;
    }
    notice.request(
        latchkey -> shop.price(purchase, choice.way().option(), choice.email(), model.getLocale()),
        price -> {
          boolean asShown =
              price.total().equals(choice.way().price())
                  && price.notes().isEmpty()
                  && price.renewsAt().isEmpty();
          if (purchase.isPlain() && asShown) {
            order(latchkey -> shop.order(price), choice);
          } else {
            PriceReview review =
                new PriceReview(
                    controls,
                    price,
                    () -> order(latchkey -> shop.order(price), choice),
                    this::chooseProduct);
            showStep(Message.REVIEW_HEADING, review, review);
          }
        },
        problem -> {
          if (problem.kind() == Problem.Kind.SERVER_TOO_OLD && purchase.isPlain()) {
            order(
                latchkey ->
                    shop.order(
                        choice.offer(), choice.way().option(), choice.email(), model.getLocale()),
                choice);
          } else {
            refused(problem, choice);
          }
        });
  }

  private void order(Function<Latchkey, Outcome<Order>> request, OrderForm.Choice choice) {
    notice.request(request, this::showPayment, problem -> refused(problem, choice));
  }

  // After an outage the step stays, because only the same request is sure not to order twice.
  private void refused(Problem problem, OrderForm.Choice choice) {
    if (form == null || mayPass(problem)) {
      return;
    }
    if (form.getParent() == null) {
      chooseProduct();
      notice.show(problem);
    }
    form.focusCauseOf(problem);
    if (problem.kind() == Problem.Kind.ADDRESS_UNPROVEN) {
      notice.offer(controls.button("latchkey-prove", Message.SIGN_IN, () -> signIn(choice)));
    }
  }

  private void signIn(OrderForm.Choice choice) {
    SignInPane pane =
        new SignInPane(
            model,
            () -> {
              chooseProduct();
              submit(choice);
            });
    pane.suggest(choice.email());
    first = pane;
    getChildren()
        .setAll(
            pane,
            ControlFactory.row(
                controls.link("latchkey-edit", Message.EDIT_ORDER, this::chooseProduct)));
    requestFocus();
  }

  private void resume(Order order) {
    resuming = true;
    showPayment(order);
  }

  private void showPayment(Order order) {
    latest = order;
    refusal = null;
    if (order.isFree()) {
      showStep(Message.COMPLETING, null);
    } else {
      boolean transfer = order.transfer().isPresent();
      Message forCodes = order.isForOthers() ? Message.WAITING_FOR_CODES : goods.waiting;
      Label waiting =
          ControlFactory.text(
              controls.message(transfer ? Message.WAITING_FOR_TRANSFER : forCodes, order.number()),
              Styles.TEXT_MUTED);
      waiting.setId("latchkey-waiting");
      PaymentView payment = new PaymentView(controls, order, openPage, this::chooseProduct);
      showStep(
          transfer ? Message.TRANSFER_HEADING : Message.PAY_HEADING, payment, payment, waiting);
    }
    showingPayment = true;
    watch.start(order);
  }

  private void paymentChecked(Order order, Outcome<Shop.Payment> outcome) {
    if (outcome instanceof Outcome.Failure<Shop.Payment> failure) {
      refusal = mayPass(failure.problem()) ? null : failure.problem();
      if (showingPayment) {
        notice.show(failure.problem());
      }
    } else if (outcome instanceof Outcome.Success<Shop.Payment> success) {
      switch (success.value()) {
        case PENDING, EXPIRED -> stillUnpaid(success.value());
        case CODE_MAILED -> conclude(Message.CODE_MAILED);
        case DELIVERED -> showCodes(order);
        default -> finish();
      }
    }
    resuming = false;
  }

  // The mail has them too, so a failure to fetch them is not worth a word.
  private void showCodes(Order order) {
    conclude(Message.CODES_MAILED);
    model.quietly(
        latchkey -> shop.codes(order),
        outcome -> {
          if (outcome instanceof Outcome.Success<List<String>> codes && !codes.value().isEmpty()) {
            TextArea list =
                ControlFactory.copyable("latchkey-codes", String.join("\n", codes.value()));
            list.getStyleClass().add("code-field");
            getChildren()
                .add(
                    ControlFactory.group(
                        controls.labelFor(list, Message.YOUR_CODES, codes.value().size()), list));
          }
        });
  }

  private void stillUnpaid(Shop.Payment payment) {
    if (!showingPayment) {
      return;
    }
    if (payment == Shop.Payment.PENDING) {
      notice.clear();
    } else if (resuming) {
      // One abandoned long ago must not stand in the way. The background thread still watches it.
      latest = null;
      watch.stop();
      chooseProduct();
    } else {
      notice.show(controls.message(goods.expired), Severity.CAUTION);
    }
  }

  // The background thread or another instance may have been first to see the payment.
  private void finish() {
    watch.stop();
    if (goods == Goods.PACK) {
      // A pack that was paid while the window was closed may be used up by now.
      if (resuming) {
        chooseProduct();
      } else {
        conclude(Message.CREDITED);
      }
      onDelivered.run();
    } else if (refusal != null) {
      showStep(paidHeading(), null);
      notice.show(refusal);
    } else if (model.getStatus().state() == LicenseStatus.State.ACTIVE) {
      conclude(Message.ACTIVATED);
      onDelivered.run();
    } else {
      // What was bought does not unlock this computer, and the QR code must not invite a second
      // payment.
      showStep(paidHeading(), null);
      notice.showStatus();
    }
  }

  private void conclude(Message news) {
    watch.stop();
    showStep(paidHeading(), null);
    notice.announce(controls.message(news));
  }

  private static boolean mayPass(Problem problem) {
    return switch (problem.kind()) {
      case SERVER_ERROR, RATE_LIMITED, STORAGE_FAILED -> true;
      default -> problem.isNetworkFailure();
    };
  }

  private Message paidHeading() {
    return latest != null && latest.isFree() ? Message.COMPLETED : Message.PAID;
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
