package dev.latchkey.controls;

import static org.awaitility.Awaitility.await;

import dev.latchkey.client.StandInServer;
import java.util.Locale;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Window;
import org.junit.jupiter.api.Test;

class DialogWindowTest extends DialogFixture {
  @Test
  void itStaysOnTheScreenBesideItsEdgeAlsoWhenItGrows() {
    Rectangle2D screen = onFxThread(() -> Screen.getPrimary().getVisualBounds());
    interact(
        () -> {
          owner.setX(screen.getMaxX() - 100);
          owner.setY(screen.getMaxY() - 100);
        });
    try {
      openDialog(Locale.US);
      awaitWithin(screen);
      press("#latchkey-activate");
      awaitText(".message", "No activation code");
      awaitWithin(screen);
    } finally {
      interact(owner::centerOnScreen);
    }
  }

  @Test
  void aProxysPasswordIsAskedForAndTheRequestIsRepeated() {
    server.outage = new StandInServer.Reply(407, "");
    openDialog(Locale.US);
    fill("#latchkey-code", sale.code());
    press("#latchkey-activate");
    fill("#latchkey-proxy-user", "office");
    fill("#latchkey-proxy-password", "secret");
    server.outage = null;

    press("#latchkey-proxy-sign-in");

    await().until(latchkey::isPro);
  }

  private void awaitWithin(Rectangle2D screen) {
    await()
        .until(
            () ->
                onFxThread(
                    () -> {
                      Window dialog = lookup("#latchkey-code").query().getScene().getWindow();
                      return screen.contains(
                          dialog.getX(), dialog.getY(), dialog.getWidth(), dialog.getHeight());
                    }));
  }
}
