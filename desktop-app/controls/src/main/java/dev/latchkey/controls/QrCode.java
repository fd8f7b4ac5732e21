package dev.latchkey.controls;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.image.WritableImage;

/** A link as a QR code: black on white in every theme, since some scanners read nothing else. */
final class QrCode extends ImageView {
  private static final int SMALLEST_MODULE = 2;
  private static final int BLACK = 0xFF000000;
  private static final int WHITE = 0xFFFFFFFF;

  /** A link that is too long for a QR code shows nothing; the panes offer other ways too. */
  QrCode(String link, int maxSize, String description) {
    setId("latchkey-qr");
    getStyleClass().add("qr-code");
    setAccessibleText(description);
    setSmooth(false);
    try {
      setImage(draw(new QRCodeWriter().encode(link, BarcodeFormat.QR_CODE, 0, 0), maxSize));
    } catch (WriterException tooLong) {
      ControlFactory.show(this, false);
    }
  }

  // A whole number of pixels a module keeps the edges sharp.
  private static Image draw(BitMatrix modules, int maxSize) {
    int scale = Math.max(SMALLEST_MODULE, maxSize / modules.getWidth());
    int size = modules.getWidth() * scale;
    WritableImage image = new WritableImage(size, size);
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        image.getPixelWriter().setArgb(x, y, modules.get(x / scale, y / scale) ? BLACK : WHITE);
      }
    }
    return image;
  }
}
