package dev.latchkey.controls;

import dev.latchkey.client.OfflineTicket;
import java.io.File;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.ClipboardContent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import javafx.stage.FileChooser;

/** An offline request in the three forms in which it can be carried: QR code, file and text. */
final class TicketView extends HBox {
  private static final int QR_SIZE = 320;

  private final LicenseModel model;
  private final ControlFactory controls;
  private final OfflineTicket ticket;
  private final Notice notice;
  private final Button save;

  /** {@code steps} go under the instructions, beside the QR code. */
  TicketView(
      LicenseModel model, OfflineTicket ticket, Notice notice, Message title, Node... steps) {
    this.model = model;
    this.controls = new ControlFactory(model);
    this.ticket = ticket;
    this.notice = notice;
    this.save = controls.button("latchkey-save", Message.SAVE_FILE, this::chooseFile);
    TextField address = new TextField(model.config().offlinePage().toString());
    address.setEditable(false);
    VBox beside =
        new VBox(
            ControlFactory.group(
                controls.label(title, "step"),
                controls.labelFor(address, Message.CARRY_REQUEST),
                address,
                ControlFactory.row(
                    save, controls.button("latchkey-copy", Message.COPY, this::copy))));
    beside.getChildren().addAll(steps);
    beside.getStyleClass().add("steps");
    setHgrow(beside, Priority.ALWAYS);
    getStyleClass().add("with-qr-code");
    getChildren()
        .addAll(
            new QrCode(
                ticket.link().toASCIIString(), QR_SIZE, controls.message(Message.REQUEST_QR)),
            beside);
  }

  @Override
  public void requestFocus() {
    save.requestFocus();
  }

  private void chooseFile() {
    FileChooser chooser = new FileChooser();
    chooser.setInitialFileName(model.config().app() + "-request.txt");
    File file = chooser.showSaveDialog(getScene().getWindow());
    if (file != null) {
      notice.request(
          latchkey -> ticket.saveTo(file.toPath(), model.getLocale()),
          saved -> notice.show(controls.message(Message.SAVED, saved), Severity.GOOD));
    }
  }

  private void copy() {
    ClipboardContent content = new ClipboardContent();
    content.putString(ticket.text());
    Clipboard.getSystemClipboard().setContent(content);
    notice.show(controls.message(Message.COPIED), Severity.GOOD);
  }
}
