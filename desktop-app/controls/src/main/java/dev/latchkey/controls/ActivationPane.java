package dev.latchkey.controls;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.Latchkey;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.client.Outcome;
import dev.latchkey.client.Problem;
import dev.latchkey.controls.Destination.Place;
import dev.latchkey.protocol.Offers;
import java.net.URI;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.WeakChangeListener;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** Takes an activation code, and offers the trial, the shop and "I lost my code". */
public final class ActivationPane extends Page {
  private final LicenseModel model;
  private final ControlFactory controls;
  private final Consumer<Destination> go;
  private final CodeField code = new CodeField();
  private final Notice notice;
  private final Button trial;
  private final BooleanProperty trialOffered = new SimpleBooleanProperty();
  // Held here and weakly by the model, which outlives its panes.
  private final ChangeListener<LicenseStatus> statusListener;

  /**
   * Makes the pane. The pages that it leads to open in a {@link LicenseDialog}.
   *
   * @param openPage opens a web page in the user's browser
   */
  public ActivationPane(LicenseModel model, Consumer<URI> openPage) {
    this(model, openPage, null);
  }

  ActivationPane(LicenseModel model, Consumer<URI> openPage, @Nullable Consumer<Destination> go) {
    super("activation");
    this.model = model;
    this.controls = new ControlFactory(model);
    this.go = go != null ? go : controls.dialogsOver(this, openPage);
    this.notice = new Notice(model, "latchkey-activation-notice");
    this.trial = controls.button("latchkey-trial", Message.TRIAL, this::startTrial);
    ControlFactory.showWhen(
        trial,
        Bindings.createBooleanBinding(
            () -> trialOffered.get() && model.getStatus().license().isEmpty(),
            trialOffered,
            model.statusProperty()));

    code.setId("latchkey-code");
    code.editableProperty().bind(model.busyProperty().not());
    code.setOnAction(event -> activate());
    code.textProperty().addListener((text, before, after) -> notice.clear());
    Button activate = controls.mainButton("latchkey-activate", Message.ACTIVATE, this::activate);
    activate.disableProperty().bind(model.busyProperty());
    getChildren()
        .addAll(
            controls.label(Message.ACTIVATE_HEADING, "heading"),
            controls.label(Message.ACTIVATE_INTRO, Styles.TEXT_MUTED),
            ControlFactory.group(controls.labelFor(code, Message.CODE), code, notice),
            ControlFactory.row(
                activate,
                controls.spinner(),
                ControlFactory.gap(),
                controls.link(
                    "latchkey-recover",
                    Message.LOST_CODE,
                    () -> openPage.accept(model.config().recoveryPage()))),
            withoutCode());

    statusListener = (status, before, after) -> notice.showIfChanged(before, after);
    model.statusProperty().addListener(new WeakChangeListener<>(statusListener));
    notice.showStatus();
    model.quietly(
        latchkey -> latchkey.shop().offers(model.getLocale()),
        outcome -> {
          if (outcome instanceof Outcome.Success<Offers> offers && offers.value().trialDays() > 0) {
            trial.setText(Message.TRY_FOR_DAYS.in(model.getLocale(), offers.value().trialDays()));
            trialOffered.set(true);
          }
        });
  }

  /** Puts the caret in the code's field. */
  @Override
  public void requestFocus() {
    code.requestFocus();
  }

  String enteredCode() {
    return code.getText();
  }

  private HBox withoutCode() {
    HBox row =
        ControlFactory.row(
            controls.label(Message.NO_CODE_YET),
            ControlFactory.gap(),
            trial,
            controls.button("latchkey-buy", Message.BUY, () -> go.accept(Place.UPGRADE)));
    row.getStyleClass().add("aside");
    return row;
  }

  private void activate() {
    String entered = code.getText();
    // The button is about to be disabled, and a correction would be typed here.
    code.requestFocus();
    notice.request(
        latchkey -> latchkey.activate(entered),
        status -> {
          code.clear();
          go.accept(Place.HOME);
        },
        problem -> offerWayOut(problem, entered));
  }

  private void offerWayOut(Problem problem, String entered) {
    if (problem.kind() == Problem.Kind.SEATS_EXHAUSTED) {
      notice.offer(
          controls.button(
              "latchkey-free-seat",
              Message.FREE_A_SEAT,
              () -> go.accept(new Destination.DevicesOf(entered))));
      offerChange(entered, Need.SEATS, Message.ADD_SEATS);
    } else if (problem.kind() == Problem.Kind.LICENSE_EXPIRED) {
      offerChange(entered, Need.TERM, Message.RENEW);
    } else if (problem.kind() == Problem.Kind.VERSION_NOT_COVERED) {
      offerChange(entered, Need.UPDATES, Message.RENEW_UPDATES);
    } else if (problem.kind() == Problem.Kind.CODE_TO_REDEEM) {
      notice.show(controls.message(Message.TO_REDEEM), Severity.CAUTION);
      notice.offer(
          controls.button(
              "latchkey-redeem-now",
              Message.REDEEM,
              () -> go.accept(new Destination.Redeem(entered, true))));
    } else if (problem.isNetworkFailure()) {
      notice.offer(
          controls.button(
              "latchkey-go-offline",
              Message.ACTIVATE_OFFLINE,
              () -> go.accept(new Destination.OfflineActivation(entered))));
    }
  }

  private void offerChange(String entered, Need need, Message label) {
    model.quietly(
        latchkey -> latchkey.shop().changes(entered, model.getLocale()),
        changes -> {
          if (need.isMetBy(changes) && code.getText().equals(entered)) {
            notice.offer(
                controls.button(
                    "latchkey-change",
                    label,
                    () -> go.accept(new Destination.Changes(entered, need))));
          }
        });
  }

  private void startTrial() {
    notice.request(Latchkey::startTrial, status -> {});
  }
}
