package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.Problem;
import dev.latchkey.client.Purchase;
import dev.latchkey.protocol.Offers;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** The choice of a product and a way to pay, and the buyer's address. */
final class OrderForm extends VBox {
  /** With the price that the form showed for one unit, paid that way. */
  record Choice(Offers.Offer offer, Offers.Way way, Purchase purchase, String email) {}

  private final Offers offers;
  private final ToggleGroup products = new ToggleGroup();
  private final ToggleGroup methods = new ToggleGroup();
  private final TextField email = new TextField();
  private final OrderOptions options;
  private final Hyperlink more;

  /** {@code offers} has at least one product, and a way to pay for each. */
  OrderForm(
      ControlFactory controls,
      Offers offers,
      Message emailLabel,
      Notice notice,
      Consumer<Choice> onSubmit) {
    this.offers = offers;
    Runnable submit = () -> choice(notice).ifPresent(onSubmit);
    this.options = new OrderOptions(controls, submit);
    this.more = controls.link("latchkey-options", Message.MORE_OPTIONS, this::showOptions);
    ControlFactory.show(options, false);
    VBox cards =
        ControlFactory.group(
            offers.products().stream().map(offer -> card(offer, controls)).toArray(Node[]::new));
    FlowPane ways = new FlowPane();
    ways.getStyleClass().add("methods");
    products
        .selectedToggleProperty()
        .addListener(
            (property, before, now) -> {
              if (now != null) {
                showWays(ways, controls);
                options.showFor(offer());
                more.setText(controls.message(options.summary()));
              }
            });
    products.selectToggle(products.getToggles().get(0));
    email.setId("latchkey-email");
    email.setPromptText("name@example.com");
    email.setOnAction(event -> submit.run());
    Label label = controls.labelFor(email, emailLabel);
    label
        .textProperty()
        .bind(
            options
                .giftChosen()
                .map(gift -> controls.message(gift ? Message.RECEIPT_EMAIL : emailLabel)));
    getStyleClass().add("form");
    getChildren()
        .addAll(
            ControlFactory.scrolling(cards, "offer-list"),
            ControlFactory.group(controls.labelFor(ways, Message.PAY_WITH), ways),
            ControlFactory.group(label, email),
            options,
            ControlFactory.row(
                controls.mainButton("latchkey-order", Message.CONTINUE, submit),
                ControlFactory.gap(),
                more));
  }

  @Override
  public void requestFocus() {
    // Until the scroll pane has its skin, the products are not in the scene.
    applyCss();
    ((Node) products.getSelectedToggle()).requestFocus();
  }

  void showOptions() {
    ControlFactory.show(options, true);
    options.requestFocus();
    ControlFactory.show(more, false);
    pseudoClassStateChanged(PseudoClass.getPseudoClass("expanded"), true);
  }

  /** Puts the caret where the buyer can put it right. */
  void focusCauseOf(Problem problem) {
    if (!options.focusCauseOf(problem) && problem.kind() == Problem.Kind.EMAIL_INVALID) {
      email.requestFocus();
    }
  }

  private Optional<Choice> choice(Notice notice) {
    Offers.Way way =
        offers.waysFor(offer()).get(methods.getToggles().indexOf(methods.getSelectedToggle()));
    return options
        .applyTo(Purchase.of(offer()), notice)
        .map(purchase -> new Choice(offer(), way, purchase, email.getText().strip()));
  }

  private Offers.Offer offer() {
    return offers.products().get(products.getToggles().indexOf(products.getSelectedToggle()));
  }

  /** Those of the chosen product. The chosen way stays chosen if it is among them. */
  private void showWays(FlowPane pane, ControlFactory controls) {
    Object chosen =
        methods.getSelectedToggle() == null ? null : methods.getSelectedToggle().getUserData();
    methods.getToggles().clear();
    pane.getChildren().clear();
    for (Offers.Way way : offers.waysFor(offer())) {
      RadioButton button =
          new RadioButton(
              way.option().label()
                  + (way.price().equals(offer().price()) ? "" : " · " + way.price()));
      button.setUserData(way.option());
      button.setMnemonicParsing(false);
      button.setToggleGroup(methods);
      button.setAccessibleHelp(controls.message(Message.PAY_WITH));
      button.setSelected(pane.getChildren().isEmpty() || way.option().equals(chosen));
      pane.getChildren().add(button);
    }
  }

  private HBox card(Offers.Offer offer, ControlFactory controls) {
    String terms =
        (offer.label() == null ? "" : offer.label() + " · ") + String.join(" · ", offer.terms());
    RadioButton choose = new RadioButton();
    choose.setToggleGroup(products);
    String spokenPrice =
        offer.priceBefore() == null
            ? offer.price()
            : controls.message(Message.SALE_PRICE, offer.price(), offer.priceBefore());
    choose.setAccessibleText(String.join(", ", offer.name(), spokenPrice, terms));
    choose.setAccessibleHelp(offer.description());
    VBox about =
        new VBox(
            ControlFactory.text(offer.name(), "name"),
            ControlFactory.text(terms, Styles.TEXT_MUTED, Styles.TEXT_SMALL));
    if (offer.description() != null) {
      about.getChildren().add(1, ControlFactory.text(offer.description(), Styles.TEXT_SMALL));
    }
    about.getStyleClass().add("about");
    HBox.setHgrow(about, Priority.ALWAYS);
    Label price = ControlFactory.text(offer.price(), "price");
    price.setMinWidth(USE_PREF_SIZE);
    HBox card = ControlFactory.row(choose, about, price);
    if (offer.priceBefore() != null) {
      Label before = ControlFactory.text(offer.priceBefore(), "price-before", Styles.TEXT_MUTED);
      before.setMinWidth(USE_PREF_SIZE);
      card.getChildren().add(2, before);
    }
    card.setId("latchkey-offer-" + offer.id());
    card.getStyleClass().add("offer");
    card.setOnMouseClicked(
        click -> {
          choose.setSelected(true);
          choose.requestFocus();
        });
    choose
        .selectedProperty()
        .addListener(
            (property, before, selected) -> {
              card.pseudoClassStateChanged(PseudoClass.getPseudoClass("selected"), selected);
              ControlFactory.scrollTo(card);
            });
    return card;
  }
}
