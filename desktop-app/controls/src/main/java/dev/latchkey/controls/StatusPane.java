package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.Latchkey;
import dev.latchkey.client.License;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.client.Problem;
import dev.latchkey.controls.Destination.Place;
import java.net.URI;
import java.util.function.Consumer;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.WeakChangeListener;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Shows the license or trial, refreshes it, and deactivates it after asking. Empty without one. */
public final class StatusPane extends Page {
  private final LicenseModel model;
  private final ControlFactory controls;
  private final Consumer<Destination> go;
  private final Label product = ControlFactory.text("", "heading");
  private final Label badge = ControlFactory.badge("");
  private final LicenseDetails facts;
  private final Notice notice;
  private final Button buy;
  private final Button refresh;
  private final Button deactivate;
  private final Confirmation confirmation;
  // Held here and weakly by the model, which outlives its panes.
  private final ChangeListener<LicenseStatus> statusListener;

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
        controls.mainButton("latchkey-renew", Message.RENEW, () -> this.go.accept(Place.UPGRADE));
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
        new VBox(ControlFactory.row(product, badge), facts, notice, actions, confirmation);
    content.spacingProperty().bind(spacingProperty());
    ControlFactory.showWhen(
        content, model.statusProperty().map(status -> status.license().isPresent()));
    getChildren().add(content);

    statusListener =
        (status, before, after) -> {
          showStatus();
          notice.showIfChanged(before, after);
        };
    model.statusProperty().addListener(new WeakChangeListener<>(statusListener));
    showStatus();
    notice.showStatus();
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
    boolean newerVersion =
        status.problem().filter(it -> it.kind() == Problem.Kind.VERSION_NOT_COVERED).isPresent();
    boolean termOver =
        status.state() == LicenseStatus.State.GRACE
            || status.state() == LicenseStatus.State.EXPIRED;
    buy.setText(controls.message(license.isTrial() || newerVersion ? Message.BUY : Message.RENEW));
    ControlFactory.show(buy, license.isTrial() || newerVersion || termOver);
    ControlFactory.show(deactivate, !license.isTrial());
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
