package dev.latchkey.controls;

import static dev.latchkey.testing.Prerequisite.FONTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.MultiFormatReader;
import com.google.zxing.NotFoundException;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import dev.latchkey.client.Latchkey;
import dev.latchkey.client.StandInServer;
import dev.latchkey.client.TestComputer;
import dev.latchkey.testing.Needs;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Labeled;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.layout.Pane;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import org.testfx.util.WaitForAsyncUtils;

/** The license dialog over a real client and a stand-in server. */
@Needs(FONTS)
abstract class DialogFixture extends ApplicationTest {
  final StandInServer server = new StandInServer();
  final StandInServer.Sale sale = server.sell(1);
  final List<URI> openedPages = new CopyOnWriteArrayList<>();
  TestComputer computer;
  Latchkey latchkey;
  LicenseModel model;
  Stage owner;

  @Override
  public void start(Stage stage) {
    owner = stage;
    stage.setScene(new Scene(new Pane(), 700, 500));
    stage.show();
  }

  @BeforeEach
  void startClient(@TempDir Path folder) {
    computer = new TestComputer(folder, server);
    latchkey = computer.start();
  }

  @AfterEach
  void stopClient() {
    latchkey.close();
    server.close();
    TestComputer.awaitPaneRequests(WaitForAsyncUtils::waitForFxEvents);
  }

  void openDialog(Locale locale) {
    interact(
        () -> {
          model = new LicenseModel(latchkey, locale);
          LicenseDialog.show(owner, model, openedPages::add);
        });
  }

  void awaitText(String id, String expected) {
    await().untilAsserted(() -> assertThat(shownText(id)).contains(expected));
    WaitForAsyncUtils.waitForFxEvents();
  }

  /** For a window that may still be growing to fit its content, where a click could miss. */
  void press(String id) {
    await().until(() -> isShown(id));
    interact(() -> lookup(id).<ButtonBase>query().fire());
  }

  void fill(String id, String text) {
    await().until(() -> isShown(id));
    interact(() -> lookup(id).queryTextInputControl().setText(text));
  }

  String textIn(String id) {
    await().until(() -> isShown(id));
    return onFxThread(() -> lookup(id).queryTextInputControl().getText());
  }

  boolean isShown(String id) {
    return onFxThread(() -> lookup(id).tryQuery().filter(DialogFixture::isShown).isPresent());
  }

  String focusedId() {
    return onFxThread(() -> lookup(".latchkey-pane").query().getScene().getFocusOwner().getId());
  }

  /** Reads the QR code from the window's pixels, as a phone would. */
  String scanQrCode() throws NotFoundException {
    Image shot = onFxThread(() -> lookup("#latchkey-qr").query().snapshot(null, null));
    int size = (int) shot.getWidth();
    int[] pixels = new int[size * size];
    shot.getPixelReader()
        .getPixels(0, 0, size, size, PixelFormat.getIntArgbInstance(), pixels, 0, size);
    BinaryBitmap bitmap =
        new BinaryBitmap(new HybridBinarizer(new RGBLuminanceSource(size, size, pixels)));
    return new MultiFormatReader()
        .decode(bitmap, Map.of(DecodeHintType.PURE_BARCODE, true))
        .getText();
  }

  static <T> T onFxThread(Callable<T> query) {
    return WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(query));
  }

  private String shownText(String id) {
    return onFxThread(
        () ->
            lookup(id)
                .<Labeled>tryQuery()
                .filter(DialogFixture::isShown)
                .map(Labeled::getText)
                .orElse(""));
  }

  private static boolean isShown(Node node) {
    return node == null || (node.isVisible() && isShown(node.getParent()));
  }
}
