package dev.latchkey.controls;

import dev.latchkey.client.Latchkey;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.client.Outcome;
import dev.latchkey.client.Problem;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The box that says how things went, and may offer a way out. Takes no room while empty. */
final class Notice extends VBox {
  private final LicenseModel model;
  private final Label message = ControlFactory.text("", "message");
  private final HBox remedies = ControlFactory.row();
  private boolean waiting;

  Notice(LicenseModel model, String id) {
    this.model = model;
    getStyleClass().add("notice");
    message.setId(id);
    getChildren().addAll(message, remedies);
    ControlFactory.showWhen(remedies, Bindings.isNotEmpty(remedies.getChildren()));
    ControlFactory.showWhen(this, message.textProperty().isNotEmpty());
  }

  /** Shows why nothing is unlocked, if there is a reason to give. */
  void showStatus() {
    LicenseStatus status = model.getStatus();
    show(status.problem().map(it -> it.message(model.getLocale())).orElse(""), Severity.of(status));
  }

  /** Leaves the message alone through heartbeats and routine checks. */
  void showIfChanged(LicenseStatus before, LicenseStatus after) {
    if (!before.problem().equals(after.problem())) {
      showStatus();
    }
  }

  void show(Problem problem) {
    show(problem.message(model.getLocale()), Severity.PROBLEM);
  }

  /** With the fields for a proxy's password, if that is what was lacking. */
  void show(Problem problem, Runnable retry) {
    show(problem);
    if (problem.kind() == Problem.Kind.PROXY_REFUSED) {
      getChildren().add(1, new ProxySignIn(model, retry));
    }
  }

  void show(String text, Severity severity) {
    getChildren().removeIf(ProxySignIn.class::isInstance);
    severity.applyTo(this);
    message.setText(text);
    remedies.getChildren().clear();
  }

  /** For good news that no key press led to. */
  void announce(String text) {
    show(text, Severity.GOOD);
    readOut();
  }

  void clear() {
    show("", Severity.GOOD);
  }

  /** Adds a button to the message that is showing. */
  void offer(Button remedy) {
    remedies.getChildren().removeIf(earlier -> remedy.getId().equals(earlier.getId()));
    remedies.getChildren().add(remedy);
  }

  <T> void request(Function<Latchkey, Outcome<T>> request, Consumer<T> onSuccess) {
    request(request, onSuccess, problem -> {});
  }

  /** Makes the request and shows its failure. Ignores a second press while one is under way. */
  <T> void request(
      Function<Latchkey, Outcome<T>> request,
      Consumer<T> onSuccess,
      Consumer<Problem> afterFailure) {
    if (waiting) {
      return;
    }
    waiting = true;
    clear();
    model
        .inBackground(request)
        .whenComplete(
            (outcome, error) -> {
              waiting = false;
              if (outcome instanceof Outcome.Success<T> success) {
                onSuccess.accept(success.value());
              } else if (outcome instanceof Outcome.Failure<T> failure) {
                show(failure.problem(), () -> request(request, onSuccess, afterFailure));
                afterFailure.accept(failure.problem());
              } else {
                System.getLogger(Notice.class.getName())
                    .log(System.Logger.Level.ERROR, "A license request failed", error);
                show(Message.UNEXPECTED.in(model.getLocale()), Severity.PROBLEM);
              }
              readOut();
            });
  }

  // JavaFX has no live regions: a screen reader speaks only what gets the focus.
  private void readOut() {
    if (Platform.isAccessibilityActive() && isVisible()) {
      message.requestFocus();
    }
  }
}
