package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.OfflineTicket;
import java.io.File;
import java.nio.file.Path;
import javafx.scene.Node;
import javafx.scene.input.TransferMode;
import javafx.stage.FileChooser;

/**
 * Activation without a network: a code becomes a request, and the file that answers it a license.
 */
public final class OfflinePane extends Page {
  private final LicenseModel model;
  private final ControlFactory controls;
  private final Runnable onActivated;
  private final CodeField code = new CodeField();
  private final Notice notice;
  private Node first = code;

  /** Shows the request that is waiting for its license file, if there is one. */
  public OfflinePane(LicenseModel model) {
    this(model, "", () -> {});
  }

  OfflinePane(LicenseModel model, String enteredCode, Runnable onActivated) {
    super("offline");
    this.model = model;
    this.controls = new ControlFactory(model);
    this.onActivated = onActivated;
    this.notice = new Notice(model, "latchkey-offline-notice");
    code.setId("latchkey-code");
    code.setText(enteredCode);
    code.setOnAction(event -> makeRequest());
    setOnDragOver(
        drag -> {
          if (drag.getDragboard().hasFiles()) {
            drag.acceptTransferModes(TransferMode.COPY);
          }
        });
    setOnDragDropped(
        drop -> {
          drop.getDragboard().getFiles().stream()
              .findFirst()
              .ifPresent(file -> importFile(file.toPath()));
          drop.setDropCompleted(true);
        });
    askForCode();
    // A new request would void the pending one, so a typed code never replaces it unasked.
    model.quietly(
        latchkey -> latchkey.offline().pendingActivation(),
        pending -> pending.ifPresent(this::showRequest));
  }

  /** Focuses the first control. */
  @Override
  public void requestFocus() {
    first.requestFocus();
  }

  void importFile(Path file) {
    notice.request(
        latchkey -> latchkey.offline().importLicense(file),
        status -> {
          code.clear();
          askForCode();
          notice.show(controls.message(Message.ACTIVATED), Severity.GOOD);
          onActivated.run();
        });
  }

  private void askForCode() {
    showStep(
        code,
        false,
        controls.label(Message.OFFLINE_INTRO, Styles.TEXT_MUTED),
        ControlFactory.group(controls.labelFor(code, Message.CODE), code, notice),
        ControlFactory.row(
            controls.mainButton("latchkey-make-request", Message.MAKE_REQUEST, this::makeRequest),
            controls.spinner()));
  }

  private void makeRequest() {
    String entered = code.getText();
    notice.request(latchkey -> latchkey.offline().requestActivation(entered), this::showRequest);
  }

  private void showRequest(OfflineTicket ticket) {
    TicketView view =
        new TicketView(
            model,
            ticket,
            notice,
            Message.STEP_SUBMIT,
            ControlFactory.group(
                controls.label(Message.STEP_IMPORT, "step"),
                controls.label(Message.BRING_BACK),
                ControlFactory.row(
                    controls.mainButton("latchkey-import", Message.IMPORT, this::chooseFile),
                    controls.spinner())),
            controls.link("latchkey-start-over", Message.OTHER_CODE, this::askForCode));
    showStep(view, true, view, notice);
  }

  private void showStep(Node focus, boolean wide, Node... content) {
    boolean hadFocus = isFocusWithin();
    first = focus;
    notice.clear();
    pseudoClassStateChanged(ControlFactory.WIDE, wide);
    getChildren().setAll(controls.label(Message.ACTIVATE_OFFLINE, "heading"));
    getChildren().addAll(content);
    if (hadFocus) {
      requestFocus();
    }
  }

  private void chooseFile() {
    FileChooser chooser = new FileChooser();
    chooser
        .getExtensionFilters()
        .addAll(
            new FileChooser.ExtensionFilter(controls.message(Message.LICENSE_FILES), "*.lic"),
            new FileChooser.ExtensionFilter(controls.message(Message.ALL_FILES), "*.*"));
    File file = chooser.showOpenDialog(getScene().getWindow());
    if (file != null) {
      importFile(file.toPath());
    }
  }
}
