package dev.latchkey.controls;

import dev.latchkey.client.Outcome;
import dev.latchkey.client.Problem;
import dev.latchkey.client.Update;
import dev.latchkey.client.UpdateCheck;
import dev.latchkey.client.Updates;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.LongProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleLongProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;

/**
 * The app's updates as JavaFX properties. Making one starts the checks in the background. A
 * download belongs to the model, so it goes on when its pane is closed. Use it on the JavaFX
 * thread.
 */
public final class UpdateModel implements AutoCloseable {
  /** Where an update stands. */
  enum Step {
    IDLE,
    CHECKING,
    DOWNLOADING,
    PAUSED,
    VERIFIED,
    INSTALLING,
    HANDED_OVER
  }

  final ObjectProperty<Step> step = new SimpleObjectProperty<>(Step.IDLE);
  final LongProperty downloaded = new SimpleLongProperty();
  final ObjectProperty<Optional<Problem>> problem = new SimpleObjectProperty<>(Optional.empty());

  private final LicenseModel license;
  private final Updates updates;
  private final Consumer<UpdateCheck> listener;
  private final ReadOnlyObjectWrapper<Optional<UpdateCheck>> check =
      new ReadOnlyObjectWrapper<>(Optional.empty());
  private final ReadOnlyBooleanWrapper needsAttention = new ReadOnlyBooleanWrapper();
  private volatile boolean pauseAsked;
  private @Nullable Path file;
  private Update.@Nullable Installation installation;

  public UpdateModel(LicenseModel license) {
    this.license = license;
    this.updates = license.updates();
    this.listener = found -> Platform.runLater(() -> adopt(found));
    if (license.config().version().isPresent()) {
      updates.addListener(license.getLocale(), listener);
    }
  }

  /** The latest answer; empty until there is one. */
  public ReadOnlyObjectProperty<Optional<UpdateCheck>> checkProperty() {
    return check.getReadOnlyProperty();
  }

  /** Whether there is a newer version that the user has neither put off nor skipped. */
  public ReadOnlyBooleanProperty needsAttentionProperty() {
    return needsAttention.getReadOnlyProperty();
  }

  /** Stops the checks, and pauses a download. */
  @Override
  public void close() {
    updates.removeListener(listener);
    pause();
  }

  LicenseModel license() {
    return license;
  }

  Optional<Update> update() {
    return check.get().flatMap(UpdateCheck::update);
  }

  Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  Optional<Update.Installation> installation() {
    return Optional.ofNullable(installation);
  }

  void checkNow() {
    if (step.get() == Step.IDLE) {
      run(
          Step.CHECKING,
          () -> updates.check(license.getLocale()),
          Step.IDLE,
          found -> {
            step.set(Step.IDLE);
            adopt(found);
          });
    }
  }

  void download() {
    Update update = update().orElseThrow();
    pauseAsked = false;
    run(
        Step.DOWNLOADING,
        () ->
            update.download(
                bytes -> {
                  Platform.runLater(() -> downloaded.set(bytes));
                  return !pauseAsked;
                }),
        Step.PAUSED,
        saved -> {
          file = saved;
          step.set(Step.VERIFIED);
        });
  }

  void pause() {
    pauseAsked = true;
  }

  void install() {
    Update update = update().orElseThrow();
    run(
        Step.INSTALLING,
        update::install,
        Step.VERIFIED,
        result -> {
          installation = result;
          needsAttention.set(false);
          step.set(Step.HANDED_OVER);
        });
  }

  /** If it cannot be saved, it holds until the next check. */
  void dismiss(Function<UpdateCheck, Outcome<UpdateCheck>> how) {
    needsAttention.set(false);
    check.get().ifPresent(shown -> license.quietly(latchkey -> how.apply(shown), saved -> {}));
  }

  /** A check never pulls a version away from under its download or its installation. */
  private void adopt(UpdateCheck found) {
    if (step.get() == Step.DOWNLOADING
        || step.get() == Step.INSTALLING
        || installation == Update.Installation.INSTALLED) {
      return;
    }
    if (step.get() != Step.CHECKING
        && !found.update().map(Update::version).equals(update().map(Update::version))) {
      downloaded.set(0);
      step.set(Step.IDLE);
    }
    problem.set(Optional.empty());
    check.set(Optional.of(found));
    needsAttention.set(found.needsAttention());
  }

  private <T> void run(
      Step during, Supplier<Outcome<T>> request, Step afterFailure, Consumer<T> onSuccess) {
    problem.set(Optional.empty());
    step.set(during);
    license.quietly(
        latchkey -> request.get(),
        outcome -> {
          if (outcome instanceof Outcome.Success<T> success) {
            onSuccess.accept(success.value());
          } else if (outcome instanceof Outcome.Failure<T> failure) {
            failed(failure.problem(), afterFailure);
          }
        });
  }

  private void failed(Problem cause, Step next) {
    boolean gone =
        cause.kind() == Problem.Kind.UPDATE_WITHDRAWN
            || cause.kind() == Problem.Kind.VERSION_NOT_COVERED;
    boolean refused = cause.kind() == Problem.Kind.UPDATE_REFUSED;
    if (gone || refused) {
      downloaded.set(0);
      needsAttention.set(false);
      check.set(Optional.empty());
    }
    step.set(gone || refused ? Step.IDLE : next);
    problem.set(Optional.of(cause).filter(it -> it.kind() != Problem.Kind.DOWNLOAD_PAUSED));
  }
}
