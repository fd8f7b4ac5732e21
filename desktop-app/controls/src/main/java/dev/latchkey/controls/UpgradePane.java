package dev.latchkey.controls;

import java.net.URI;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Buying inside the app: choose, pay by QR code or in the browser, and it activates by itself. */
public final class UpgradePane extends Page {
  private final PurchaseFlow flow;

  /**
   * Makes the pane, which asks the server at once. It goes on with an order that is still open.
   *
   * @param openPage opens a web page in the user's browser
   */
  public UpgradePane(LicenseModel model, Consumer<URI> openPage) {
    this(model, null, openPage, () -> {});
  }

  UpgradePane(
      LicenseModel model,
      Destination.@Nullable Changes changes,
      Consumer<URI> openPage,
      Runnable onActivated) {
    super("upgrade");
    flow =
        new PurchaseFlow(
            model, model.shop(), PurchaseFlow.Goods.LICENSE, changes, openPage, onActivated);
    getChildren().add(flow);
  }

  /** Focuses the first control. */
  @Override
  public void requestFocus() {
    flow.requestFocus();
  }
}
