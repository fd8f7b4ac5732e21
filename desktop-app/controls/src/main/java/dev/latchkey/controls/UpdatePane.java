package dev.latchkey.controls;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import dev.latchkey.client.Outcome;
import dev.latchkey.client.Update;
import dev.latchkey.client.UpdateCheck;
import dev.latchkey.protocol.token.UpdateClaims;
import java.net.URI;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.WeakInvalidationListener;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextArea;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** A new version: its notes, its download, and the way to install it or to renew for it. */
public final class UpdatePane extends Page {
  private static final double MEGABYTE = 1 << 20;

  private final UpdateModel model;
  private final ControlFactory controls;
  private final Consumer<URI> openPage;
  private final Runnable onDismissed;
  private final InvalidationListener redraw = changed -> draw();

  /**
   * Makes the pane, which asks the server at once unless a download has begun.
   *
   * @param openPage opens a web page, or a folder
   * @param onDismissed runs when the user puts the version off, skips it, or has nothing left to do
   */
  public UpdatePane(UpdateModel model, Consumer<URI> openPage, Runnable onDismissed) {
    super("update");
    this.model = model;
    this.controls = new ControlFactory(model.license());
    this.openPage = openPage;
    this.onDismissed = onDismissed;
    model.checkNow();
    Stream.of(model.step, model.problem, model.checkProperty())
        .forEach(property -> property.addListener(new WeakInvalidationListener(redraw)));
    draw();
  }

  /** Focuses the main button. */
  @Override
  public void requestFocus() {
    Optional.ofNullable(lookup(".button." + Styles.ACCENT)).ifPresent(Node::requestFocus);
  }

  private void draw() {
    boolean hadFocus = isFocusWithin();
    // Reading them all lets each report its next change.
    UpdateModel.Step step = model.step.get();
    Optional<UpdateCheck> check = model.checkProperty().get();
    Notice notice = new Notice(model.license(), "latchkey-update-notice");
    model
        .problem
        .get()
        .ifPresent(
            problem ->
                notice.show(
                    problem, step == UpdateModel.Step.PAUSED ? model::download : model::checkNow));
    getChildren().clear();
    if (check.flatMap(UpdateCheck::version).isEmpty()) {
      drawNothingNew(step == UpdateModel.Step.CHECKING, check.isPresent(), notice);
    } else if (check.get().update().isPresent()) {
      drawUpdate(check.get(), check.get().update().get(), step, notice);
    } else {
      drawUncovered(check.get().uncovered().orElseThrow(), notice);
    }
    if (hadFocus) {
      requestFocus();
    }
  }

  private void drawNothingNew(boolean checking, boolean answered, Notice notice) {
    boolean newest = answered && model.problem.get().isEmpty();
    Message heading =
        checking ? Message.UPDATE_CHECKING : newest ? Message.UPDATE_NONE : Message.UPDATES;
    getChildren().addAll(heading(controls.message(heading)), notice);
    if (!checking) {
      getChildren()
          .add(
              newest
                  ? controls.mainButton("latchkey-update-close", Message.CLOSE, onDismissed)
                  : controls.mainButton(
                      "latchkey-update-check", Message.UPDATE_CHECK, model::checkNow));
    }
  }

  private void drawUpdate(UpdateCheck check, Update update, UpdateModel.Step step, Notice notice) {
    getChildren()
        .add(
            heading(
                controls.message(Message.UPDATE_AVAILABLE, update.version()),
                released(update.date()),
                controls.message(Message.UPDATE_SIZE, Math.max(0.1, update.size() / MEGABYTE))));
    addNotes(update.notes());
    if (step == UpdateModel.Step.DOWNLOADING || step == UpdateModel.Step.PAUSED) {
      getChildren().add(progress(update));
    } else if (model.problem.get().isEmpty()) {
      stateOf(step).ifPresent(text -> notice.show(text, Severity.GOOD));
    }
    getChildren().addAll(notice, actions(check, update, step));
    check.uncovered().ifPresent(newer -> getChildren().add(aside(newer)));
  }

  private Optional<String> stateOf(UpdateModel.Step step) {
    return switch (step) {
      case VERIFIED -> Optional.of(controls.message(Message.UPDATE_VERIFIED));
      case INSTALLING -> Optional.of(controls.message(Message.UPDATE_INSTALLING));
      case HANDED_OVER ->
          Optional.of(
              switch (model.installation().orElseThrow()) {
                case INSTALLED -> controls.message(Message.UPDATE_INSTALLED);
                case STARTED -> controls.message(Message.UPDATE_STARTED);
                default ->
                    controls.message(
                        Message.UPDATE_SAVED, model.file().orElseThrow().getFileName());
              });
      case IDLE, CHECKING, DOWNLOADING, PAUSED -> Optional.empty();
    };
  }

  private HBox actions(UpdateCheck check, Update update, UpdateModel.Step step) {
    Button main =
        switch (step) {
          case IDLE, CHECKING ->
              update.isInstallable()
                  ? mainButton("download", Message.UPDATE_DOWNLOAD, model::download)
                  : mainButton(
                      "page", Message.UPDATE_PAGE, () -> openPage.accept(check.downloadPage()));
          case DOWNLOADING -> mainButton("pause", Message.UPDATE_PAUSE, model::pause);
          case PAUSED -> mainButton("resume", Message.UPDATE_RESUME, model::download);
          case VERIFIED, INSTALLING ->
              mainButton("install", Message.UPDATE_INSTALL, model::install);
          case HANDED_OVER ->
              model.installation().equals(Optional.of(Update.Installation.LEFT_TO_USER))
                  ? mainButton("folder", Message.UPDATE_FOLDER, this::openFolder)
                  : mainButton("close", Message.CLOSE, onDismissed);
        };
    main.setDisable(step == UpdateModel.Step.CHECKING || step == UpdateModel.Step.INSTALLING);
    return switch (step) {
      case IDLE, CHECKING, PAUSED, VERIFIED -> withWaysOut(main);
      case DOWNLOADING, INSTALLING -> ControlFactory.row(main);
      // The user may have cancelled the system's installer.
      case HANDED_OVER ->
          model.installation().equals(Optional.of(Update.Installation.STARTED))
              ? ControlFactory.row(
                  main,
                  controls.button("latchkey-update-install", Message.TRY_AGAIN, model::install))
              : ControlFactory.row(main);
    };
  }

  private void drawUncovered(UpdateClaims.Uncovered newer, Notice notice) {
    getChildren()
        .add(
            heading(
                controls.message(Message.UPDATE_AVAILABLE, newer.version()),
                released(newer.date())));
    addNotes(newer.notes());
    if (model.problem.get().isEmpty()) {
      notice.show(whyUncovered(newer), Severity.CAUTION);
    }
    Button renew = renewal(newer);
    renew.getStyleClass().add(Styles.ACCENT);
    getChildren().addAll(notice, withWaysOut(renew));
  }

  private VBox aside(UpdateClaims.Uncovered newer) {
    VBox aside =
        ControlFactory.group(
            ControlFactory.text(whyUncovered(newer), Styles.TEXT_MUTED), renewal(newer));
    aside.getStyleClass().add("aside");
    return aside;
  }

  private String whyUncovered(UpdateClaims.Uncovered newer) {
    UpdateClaims.Renewal renewal = newer.renewal();
    return renewal != null
        ? controls.message(Message.UPDATE_RENEWAL, newer.version(), renewal.name(), renewal.price())
        : controls.message(
            hasPaidLicense() ? Message.UPDATE_UNCOVERED : Message.UPDATE_FOR_BUYERS,
            newer.version());
  }

  private Button renewal(UpdateClaims.Uncovered newer) {
    return controls.button(
        "latchkey-update-renew",
        newer.renewal() != null ? Message.RENEW : Message.BUY,
        () -> LicenseDialog.showRenewal(getScene().getWindow(), model.license(), openPage));
  }

  private boolean hasPaidLicense() {
    return model.license().getStatus().license().filter(held -> !held.isTrial()).isPresent();
  }

  private HBox withWaysOut(Button main) {
    return ControlFactory.row(
        main,
        controls.button(
            "latchkey-update-later", Message.UPDATE_LATER, () -> dismiss(UpdateCheck::remindLater)),
        ControlFactory.gap(),
        controls.link(
            "latchkey-update-skip", Message.UPDATE_SKIP, () -> dismiss(UpdateCheck::skip)));
  }

  private Button mainButton(String name, Message message, Runnable action) {
    return controls.mainButton("latchkey-update-" + name, message, action);
  }

  private void dismiss(Function<UpdateCheck, Outcome<UpdateCheck>> how) {
    model.dismiss(how);
    onDismissed.run();
  }

  private void openFolder() {
    openPage.accept(requireNonNull(model.file().orElseThrow().getParent()).toUri());
  }

  private String released(LocalDate day) {
    return controls.message(Message.UPDATE_RELEASED, controls.date(day));
  }

  private VBox heading(String text, String... more) {
    Label heading = ControlFactory.text(text, "heading");
    heading.setId("latchkey-update-heading");
    List<String> facts = new ArrayList<>();
    model
        .license()
        .config()
        .version()
        .ifPresent(own -> facts.add(controls.message(Message.UPDATE_YOURS, own)));
    facts.addAll(List.of(more));
    return ControlFactory.group(
        heading, ControlFactory.text(String.join(" · ", facts), Styles.TEXT_MUTED));
  }

  private void addNotes(String notes) {
    if (!notes.isBlank()) {
      TextArea area = ControlFactory.copyable("latchkey-update-notes", notes);
      area.setPrefRowCount(
          (int) Math.min(9, notes.lines().mapToLong(line -> 1 + line.length() / 40).sum()));
      area.setAccessibleText(controls.message(Message.UPDATE_NOTES));
      getChildren().add(area);
    }
  }

  private VBox progress(Update update) {
    ProgressBar bar = new ProgressBar();
    bar.setId("latchkey-update-progress");
    bar.setMaxWidth(Double.MAX_VALUE);
    bar.progressProperty().bind(model.downloaded.divide((double) update.size()));
    Label amount = ControlFactory.text("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
    amount.setId("latchkey-update-amount");
    amount.setLabelFor(bar);
    amount
        .textProperty()
        .bind(
            model.downloaded.map(
                bytes ->
                    controls.message(
                        Message.UPDATE_PROGRESS,
                        bytes.longValue() / MEGABYTE,
                        update.size() / MEGABYTE)));
    return ControlFactory.group(bar, amount);
  }
}
