package dev.latchkey.controls;

import dev.latchkey.client.License;
import dev.latchkey.client.LicenseStatus;
import dev.latchkey.controls.Destination.Place;
import java.net.URI;
import java.util.function.Consumer;
import javafx.beans.value.ChangeListener;
import javafx.beans.value.WeakChangeListener;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;

/** All of licensing in one pane: the status or the activation, and the pages that they lead to. */
public final class LicensePane extends VBox {
  private final LicenseModel model;
  private final Consumer<URI> openPage;
  private final Footer footer;
  private Destination destination = Place.HOME;
  private Page page;
  // Held here and weakly by the model, which outlives its panes.
  private final ChangeListener<LicenseStatus> statusListener =
      (property, before, after) -> statusChanged(before, after);

  /**
   * Makes the pane.
   *
   * @param openPage opens a web page in the user's browser
   */
  public LicensePane(LicenseModel model, Consumer<URI> openPage) {
    this.model = model;
    this.openPage = openPage;
    this.footer = new Footer(model, this::go, this::enteredCode);
    this.page = pageAt(Place.HOME);
    setVgrow(page, Priority.ALWAYS);
    getChildren().addAll(page, footer);
    footer.showFor(Place.HOME);
    model.statusProperty().addListener(new WeakChangeListener<>(statusListener));
  }

  /** Focuses the page that is showing. */
  @Override
  public void requestFocus() {
    page.requestFocus();
  }

  void go(Destination next) {
    boolean hadFocus = isFocusWithin() || ownsFocusOfScene();
    destination = next;
    page = pageAt(next);
    setVgrow(page, Priority.ALWAYS);
    getChildren().set(0, page);
    footer.showFor(next);
    if (hadFocus) {
      page.requestFocus();
    }
  }

  private boolean ownsFocusOfScene() {
    return getScene() != null && equals(getScene().getRoot());
  }

  private Page pageAt(Destination place) {
    Runnable home = () -> go(Place.HOME);
    if (place instanceof Destination.DevicesOf devices) {
      return new DevicesPane(model, devices.code(), home);
    } else if (place instanceof Destination.OfflineActivation offline) {
      return new OfflinePane(model, offline.enteredCode(), home);
    } else if (place == Place.OFFLINE_DEACTIVATION) {
      return new OfflineDeactivationPane(model, home);
    } else if (place == Place.UPGRADE) {
      return new UpgradePane(model, null, openPage, home);
    } else if (place instanceof Destination.Changes changes) {
      return new UpgradePane(model, changes, openPage, home);
    } else if (place instanceof Destination.Redeem redeem) {
      RedeemPane pane = new RedeemPane(model, redeem.enteredCode(), () -> {});
      if (redeem.atOnce()) {
        pane.redeem();
      }
      return pane;
    }
    return place == Place.HOME && model.getStatus().license().isPresent()
        ? new StatusPane(model, openPage, this::go)
        : new ActivationPane(model, openPage, this::go);
  }

  private String enteredCode() {
    return page instanceof ActivationPane activation ? activation.enteredCode() : "";
  }

  // A heartbeat is a new status too, and must not take the user off a page.
  private void statusChanged(LicenseStatus before, LicenseStatus after) {
    boolean otherLicense =
        !before.license().map(License::id).equals(after.license().map(License::id));
    if (otherLicense && destination != Place.OFFLINE_DEACTIVATION) {
      go(Place.HOME);
    }
  }
}
