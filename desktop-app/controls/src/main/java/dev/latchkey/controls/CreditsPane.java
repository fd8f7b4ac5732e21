package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.Balance;
import java.net.URI;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The balance, the packs on offer with their payment, and the way to sign in or out. */
public final class CreditsPane extends Page {
  private final CreditsModel model;
  private final ControlFactory controls;
  private final Consumer<URI> openPage;
  private final Notice notice;
  private final VBox summary;
  private final HBox account;
  private Node content;

  /**
   * Makes the pane, which asks the server at once. It goes on with an order that is still open.
   *
   * @param openPage opens a web page in the user's browser
   */
  public CreditsPane(CreditsModel model, Consumer<URI> openPage) {
    super("credits");
    this.model = model;
    this.controls = new ControlFactory(model.license());
    this.openPage = openPage;
    this.notice = new Notice(model.license(), "latchkey-account-notice");
    this.summary = summary();
    this.account = account();
    this.content = packs();
    getChildren().addAll(summary, content, account, notice);
    model.refresh();
  }

  /** Focuses the first control. */
  @Override
  public void requestFocus() {
    content.requestFocus();
  }

  private PurchaseFlow packs() {
    return new PurchaseFlow(
        model.license(), model.shop(), PurchaseFlow.Goods.PACK, null, openPage, model::refresh);
  }

  private VBox summary() {
    Label total = ControlFactory.text("", "price");
    total.setId("latchkey-total");
    total
        .textProperty()
        .bind(model.balanceProperty().map(it -> BalanceButton.summary(controls, it)));
    Label sources = ControlFactory.text("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
    sources.setId("latchkey-sources");
    sources
        .textProperty()
        .bind(model.balanceProperty().map(it -> it.map(this::sourcesOf).orElse("")));
    ControlFactory.showWhen(sources, sources.textProperty().isNotEmpty());
    VBox box = new VBox(total, sources);
    box.getStyleClass().add("balance");
    ControlFactory.showWhen(box, model.balanceProperty().map(Optional::isPresent));
    return box;
  }

  private String sourcesOf(Balance balance) {
    StringJoiner text = new StringJoiner(" · ");
    BiConsumer<Message, Long> addIfAny =
        (message, credits) -> {
          if (credits > 0) {
            text.add(controls.message(message, credits));
          }
        };
    addIfAny.accept(Message.FREE_CREDITS, balance.free());
    addIfAny.accept(Message.PURCHASED_CREDITS, balance.purchased());
    addIfAny.accept(Message.PLAN_CREDITS, balance.plan());
    addIfAny.accept(Message.HELD_CREDITS, balance.held());
    balance
        .freeRenewsAt()
        .ifPresent(time -> text.add(controls.message(Message.FREE_RENEWS, controls.date(time))));
    return text.toString();
  }

  private HBox account() {
    Label who = ControlFactory.text("", Styles.TEXT_MUTED);
    who.setId("latchkey-who");
    who.textProperty()
        .bind(
            model
                .signedInAsProperty()
                .map(
                    it ->
                        it.map(name -> controls.message(Message.SIGNED_IN_AS, name))
                            .orElse(controls.message(Message.WHY_SIGN_IN))));
    Hyperlink signIn = controls.link("latchkey-sign-in", Message.SIGN_IN, this::showSignIn);
    Hyperlink signOut =
        controls.link(
            "latchkey-sign-out",
            Message.SIGN_OUT,
            () ->
                notice.request(
                    latchkey -> latchkey.account().signOut(), wasSignedIn -> showPacks()));
    ControlFactory.showWhen(signIn, model.signedInAsProperty().map(Optional::isEmpty));
    ControlFactory.showWhen(signOut, model.signedInAsProperty().map(Optional::isPresent));
    HBox row =
        ControlFactory.row(
            who,
            ControlFactory.gap(),
            controls.link("latchkey-go-redeem", Message.REDEEM_HEADING, this::showRedeem),
            signIn,
            signOut);
    row.getStyleClass().add("aside");
    return row;
  }

  private void showSignIn() {
    showAside(new SignInPane(model.license(), this::showPacks));
  }

  private void showRedeem() {
    showAside(new RedeemPane(model.license(), "", model::refresh));
  }

  private void showAside(Page page) {
    content = page;
    HBox back = ControlFactory.row(controls.link("latchkey-back", Message.BACK, this::showPacks));
    back.getStyleClass().add("aside");
    getChildren().setAll(content, back);
    requestFocus();
  }

  private void showPacks() {
    content = packs();
    getChildren().setAll(summary, content, account, notice);
    requestFocus();
    model.refresh();
  }
}
