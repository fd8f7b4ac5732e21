package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.Latchkey;
import dev.latchkey.client.License;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.client.Outcome;
import dev.latchkey.protocol.Offers;
import java.net.URI;
import java.util.function.Consumer;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.ObservableValue;
import javafx.beans.value.WeakChangeListener;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/**
 * Shows the license or trial, offers its renewal, refreshes and deactivates it. Empty without one.
 */
public final class StatusPane extends Page {
  private final LicenseModel model;
  private final ControlFactory controls;
  private final Consumer<Destination> go;
  private final Label product = ControlFactory.text("", "heading");
  private final Label badge = ControlFactory.badge("");
  private final LicenseDetails facts;
  private final Notice notice;
  private final Button buy;
  private final Hyperlink change;
  private final Button refresh;
  private final Button deactivate;
  private final Confirmation confirmation;
  // Held here and weakly by the model, which outlives its panes.
  private final ChangeListener<LicenseStatus> statusListener;
  private final ObservableValue<Boolean> windowFocused =
      ControlFactory.ofWindow(this, Window::focusedProperty);
  // Null until the server has answered.
  private @Nullable Outcome<Offers> changes;
  private boolean looking;

  /**
   * Makes the pane. The pages that it leads to open in a {@link LicenseDialog}.
   *
   * @param openPage opens a web page in the user's browser
   */
  public StatusPane(LicenseModel model, Consumer<URI> openPage) {
    this(model, openPage, null);
  }

  StatusPane(LicenseModel model, Consumer<URI> openPage, @Nullable Consumer<Destination> go) {
    super("status");
    this.model = model;
    this.controls = new ControlFactory(model);
    this.go = go != null ? go : controls.dialogsOver(this, openPage);
    this.facts = new LicenseDetails(controls);
    this.notice = new Notice(model, "latchkey-status-notice");
    this.buy =
        controls.mainButton(
            "latchkey-renew",
            Message.RENEW,
            () -> this.go.accept(Destination.toBuy(model.getStatus())));
    this.change =
        controls.link(
            "latchkey-changes",
            Message.CHANGE_LINK,
            () -> this.go.accept(new Destination.Changes(null, Need.NONE)));
    this.refresh = controls.button("latchkey-refresh", Message.REFRESH, this::refresh);
    this.deactivate =
        controls.button("latchkey-deactivate", Message.ASK_DEACTIVATE, this::askToDeactivate);
    this.confirmation = new Confirmation(controls, Message.KEEP, refresh::requestFocus);

    badge.setId("latchkey-state");
    deactivate.getStyleClass().addAll(Styles.DANGER, Styles.BUTTON_OUTLINED);
    deactivate.disableProperty().bind(model.busyProperty());
    HBox actions =
        ControlFactory.row(buy, refresh, controls.spinner(), ControlFactory.gap(), deactivate);
    ControlFactory.showWhen(actions, confirmation.visibleProperty().not());
    VBox content =
        new VBox(
            ControlFactory.row(product, badge, ControlFactory.gap(), change),
            facts,
            notice,
            actions,
            confirmation);
    content.spacingProperty().bind(spacingProperty());
    ControlFactory.showWhen(
        content, model.statusProperty().map(status -> status.license().isPresent()));
    getChildren().add(content);

    statusListener =
        (status, before, after) -> {
          showStatus();
          notice.showIfChanged(before, after);
          if (Need.of(before) != Need.of(after)
              || !before
                  .license()
                  .map(License::productId)
                  .equals(after.license().map(License::productId))) {
            findChanges();
          }
        };
    model.statusProperty().addListener(new WeakChangeListener<>(statusListener));
    windowFocused.addListener(
        (focused, before, after) -> {
          if (after) {
            lookForRenewal();
          }
        });
    showStatus();
    notice.showStatus();
    findChanges();
  }

  /** Focuses the first button. */
  @Override
  public void requestFocus() {
    (buy.isVisible() ? buy : refresh).requestFocus();
  }

  private void showStatus() {
    LicenseStatus status = model.getStatus();
    License license = status.license().orElse(null);
    if (license == null) {
      confirmation.setVisible(false);
      return;
    }
    product.setText(license.productName(model.getLocale()));
    facts.show(license, status);
    badge.setText(
        controls.message(
            switch (status.state()) {
              case ACTIVE -> Message.ACTIVE;
              case TRIAL -> Message.TRIAL;
              case GRACE -> Message.GRACE;
              case EXPIRED -> license.isTrial() ? Message.TRIAL_ENDED : Message.EXPIRED;
              default -> Message.LOCKED;
            }));
    Severity.of(status).applyTo(badge);
    Need need = Need.of(status);
    boolean onSale = changes != null && need.isMetBy(changes);
    // Only then is a new license worth offering when no change is on sale.
    boolean urgent = need == Need.UPDATES || (need == Need.TERM && !status.termEndsSoon());
    buy.setText(
        controls.message(
            switch (need) {
              case TERM -> Message.RENEW;
              case UPDATES -> onSale ? Message.RENEW_UPDATES : Message.BUY;
              case SEATS -> Message.ADD_SEATS;
              case NONE -> Message.BUY;
            }));
    ControlFactory.show(buy, license.isTrial() || urgent || (need != Need.NONE && onSale));
    ControlFactory.show(
        change, !license.isTrial() && changes != null && Need.NONE.isMetBy(changes));
    ControlFactory.show(deactivate, !license.isTrial());
  }

  private void findChanges() {
    if (holdsCode()) {
      model.quietly(
          latchkey -> latchkey.shop().changes(model.getLocale()),
          found -> {
            changes = found;
            showStatus();
          });
    }
  }

  // The buyer may be back from paying in the portal, or a colleague may have paid.
  private void lookForRenewal() {
    if (!looking && holdsCode() && Need.of(model.getStatus()) != Need.NONE) {
      looking = true;
      model.quietly(Latchkey::refresh, outcome -> looking = false);
    }
  }

  private boolean holdsCode() {
    return model.getStatus().license().filter(it -> !it.isTrial()).isPresent();
  }

  // The button stays enabled while busy, so that it keeps the keyboard's focus.
  private void refresh() {
    notice.request(
        Latchkey::refresh,
        status -> {
          if (status.problem().isPresent()) {
            notice.showStatus();
          } else {
            notice.show(controls.message(Message.UP_TO_DATE), Severity.GOOD);
          }
        },
        problem -> {
          if (problem.isNetworkFailure() && !model.isPro() && holdsFixedSeat()) {
            notice.offer(
                controls.button(
                    "latchkey-go-offline",
                    Message.ACTIVATE_OFFLINE,
                    () -> go.accept(new Destination.OfflineActivation(""))));
          }
        });
  }

  private boolean holdsFixedSeat() {
    return model.getStatus().license().filter(it -> !it.isTrial() && !it.isFloating()).isPresent();
  }

  private void askToDeactivate() {
    notice.showStatus();
    confirmation.ask(
        controls.message(Message.DEACTIVATE_WARNING),
        Message.DEACTIVATE,
        () -> notice.request(Latchkey::deactivate, status -> {}));
  }
}
