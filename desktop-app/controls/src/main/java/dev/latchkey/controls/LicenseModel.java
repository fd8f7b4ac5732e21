package dev.latchkey.controls;

import dev.latchkey.client.Latchkey;
import dev.latchkey.client.LatchkeyConfig;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.client.Outcome;
import dev.latchkey.client.Shop;
import dev.latchkey.client.Updates;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/**
 * A {@link Latchkey} as JavaFX properties. Use it on the JavaFX thread: its properties change and
 * its results arrive there, while requests run elsewhere.
 */
public final class LicenseModel implements AutoCloseable {
  private final Latchkey latchkey;
  private final Locale locale;
  private final ReadOnlyObjectWrapper<LicenseStatus> status = new ReadOnlyObjectWrapper<>();
  private final ReadOnlyBooleanWrapper pro = new ReadOnlyBooleanWrapper();
  private final ReadOnlyIntegerWrapper trialDaysLeft = new ReadOnlyIntegerWrapper();
  private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
  private final Consumer<LicenseStatus> listener;
  private int requestsUnderWay;

  /** Panes on this model speak the system's language. */
  public LicenseModel(Latchkey latchkey) {
    this(latchkey, Locale.getDefault(Locale.Category.DISPLAY));
  }

  /**
   * Panes on this model use the locale's language if they have messages in it, and else English.
   */
  public LicenseModel(Latchkey latchkey, Locale locale) {
    this.latchkey = latchkey;
    this.locale = locale;
    this.listener = changed -> Platform.runLater(this::catchUp);
    latchkey.addListener(listener);
    catchUp();
    pro.bind(status.map(LicenseStatus::isPro));
    trialDaysLeft.bind(status.map(LicenseStatus::trialDaysLeft));
  }

  public ReadOnlyObjectProperty<LicenseStatus> statusProperty() {
    return status.getReadOnlyProperty();
  }

  public LicenseStatus getStatus() {
    return status.get();
  }

  public ReadOnlyBooleanProperty proProperty() {
    return pro.getReadOnlyProperty();
  }

  public boolean isPro() {
    return pro.get();
  }

  /** See {@link LicenseStatus#trialDaysLeft}. */
  public ReadOnlyIntegerProperty trialDaysLeftProperty() {
    return trialDaysLeft.getReadOnlyProperty();
  }

  public int getTrialDaysLeft() {
    return trialDaysLeft.get();
  }

  /** Whether a request made through this model is under way. */
  public ReadOnlyBooleanProperty busyProperty() {
    return busy.getReadOnlyProperty();
  }

  public boolean isBusy() {
    return busy.get();
  }

  /** True while {@code name} is unlocked. To listen to a binding, keep a reference to it. */
  public BooleanBinding feature(String name) {
    return Bindings.createBooleanBinding(() -> status.get().hasFeature(name), status);
  }

  public Locale getLocale() {
    return locale;
  }

  /** See {@link Latchkey#activate}. */
  public CompletionStage<Outcome<LicenseStatus>> activate(String code) {
    return inBackground(client -> client.activate(code));
  }

  /** See {@link Latchkey#startTrial}. */
  public CompletionStage<Outcome<LicenseStatus>> startTrial() {
    return inBackground(Latchkey::startTrial);
  }

  /** See {@link Latchkey#refresh}. */
  public CompletionStage<Outcome<LicenseStatus>> refresh() {
    return inBackground(Latchkey::refresh);
  }

  /** See {@link Latchkey#deactivate}. */
  public CompletionStage<Outcome<LicenseStatus>> deactivate() {
    return inBackground(Latchkey::deactivate);
  }

  /** Stops following the {@link Latchkey}, which stays open. */
  @Override
  public void close() {
    latchkey.removeListener(listener);
  }

  LatchkeyConfig config() {
    return latchkey.config();
  }

  void setProxyCredentials(String user, String password) {
    latchkey.setProxyCredentials(user, password);
  }

  Updates updates() {
    return latchkey.updates();
  }

  Shop shop() {
    return latchkey.shop();
  }

  /** For what the user did not ask for, and so does not wait for. */
  <T> void quietly(Function<Latchkey, T> query, Consumer<T> onResult) {
    runOnDaemonThread(
        () -> {
          T result = query.apply(latchkey);
          Platform.runLater(
              () -> {
                catchUp();
                onResult.accept(result);
              });
        });
  }

  <T> CompletionStage<T> inBackground(Function<Latchkey, T> request) {
    requestsUnderWay++;
    busy.set(true);
    return CompletableFuture.supplyAsync(
            () -> request.apply(latchkey), LicenseModel::runOnDaemonThread)
        .whenCompleteAsync(
            (outcome, error) -> {
              requestsUnderWay--;
              busy.set(requestsUnderWay > 0);
              catchUp();
            },
            Platform::runLater);
  }

  private void catchUp() {
    LicenseStatus latest = latchkey.status();
    if (!latest.equals(status.get())) {
      status.set(latest);
    }
  }

  private static void runOnDaemonThread(Runnable request) {
    Thread thread = new Thread(request, "latchkey-request");
    thread.setDaemon(true);
    thread.start();
  }
}
