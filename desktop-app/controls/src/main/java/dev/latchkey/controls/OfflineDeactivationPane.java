package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.OfflineTicket;
import javafx.scene.Node;
import javafx.scene.control.Button;

/** Removes the license after asking, then shows the request that frees its seat. */
final class OfflineDeactivationPane extends Page {
  private final LicenseModel model;
  private final ControlFactory controls;
  private final Notice notice;
  private Node first;

  OfflineDeactivationPane(LicenseModel model, Runnable onCancel) {
    super("offline");
    this.model = model;
    this.controls = new ControlFactory(model);
    this.notice = new Notice(model, "latchkey-offline-notice");
    this.first = controls.button("latchkey-keep", Message.KEEP, onCancel);
    getChildren().addAll(controls.label(Message.DEACTIVATE_OFFLINE, "heading"), notice);
    if (model.getStatus().license().isEmpty()) {
      model.quietly(
          latchkey -> latchkey.offline().lastDeactivation(),
          last -> last.ifPresent(this::showRequest));
      return;
    }
    Button confirm =
        controls.button(
            "latchkey-confirm",
            Message.DEACTIVATE,
            () -> notice.request(latchkey -> latchkey.offline().deactivate(), this::showRequest));
    confirm.getStyleClass().add(Styles.DANGER);
    confirm.setAccessibleHelp(controls.message(Message.OFFLINE_DEACTIVATE_WARNING));
    getChildren().add(1, controls.label(Message.OFFLINE_DEACTIVATE_WARNING));
    getChildren().add(ControlFactory.row(ControlFactory.gap(), controls.spinner(), first, confirm));
  }

  @Override
  public void requestFocus() {
    first.requestFocus();
  }

  private void showRequest(OfflineTicket ticket) {
    first =
        new TicketView(
            model,
            ticket,
            notice,
            Message.STEP_FREE,
            controls.label(Message.SHOWN_AGAIN, Styles.TEXT_MUTED));
    pseudoClassStateChanged(ControlFactory.WIDE, true);
    getChildren().setAll(controls.label(Message.DEACTIVATE_OFFLINE, "heading"), first, notice);
    requestFocus();
  }
}
