package dev.latchkey.server.sales.invoices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.latchkey.server.platform.errors.Refusal;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class InvoiceInputTest {
  private static final String NUMBER = "91350100M000100Y43";

  @Test
  void aTaxNumberIsReadHoweverItWasTyped() {
    assertThat(
            Stream.of(
                NUMBER,
                " 9135 0100 m000 100y 43\t",
                "９１３５０１００Ｍ０００１００ｙ４３\u3000",
                "91350100-M000100Y4-3\u200B"))
        .allSatisfy(typed -> assertThat(TaxNumber.parse(typed).value()).isEqualTo(NUMBER));
    assertThat(TaxNumber.parse("91440300708461136T").value()).endsWith("T");
  }

  @Test
  void everyWrongDroppedOrSwappedCharacterIsRefused() {
    List<String> slips = new ArrayList<>(List.of("", NUMBER + "00", NUMBER.substring(3)));
    for (int at = 0; at < NUMBER.length(); at++) {
      slips.add(new StringBuilder(NUMBER).deleteCharAt(at).toString());
      for (int digit = 0; digit < Character.MAX_RADIX; digit++) {
        slips.add(
            NUMBER.substring(0, at)
                + Character.forDigit(digit, Character.MAX_RADIX)
                + NUMBER.substring(at + 1));
      }
      if (at > 0) {
        slips.add(
            new StringBuilder(NUMBER)
                .deleteCharAt(at)
                .insert(at - 1, NUMBER.charAt(at))
                .toString());
      }
    }
    slips.removeIf(NUMBER::equalsIgnoreCase);

    assertThat(slips)
        .allSatisfy(
            slip ->
                assertThatThrownBy(() -> TaxNumber.parse(slip))
                    .as(slip)
                    .isInstanceOf(Refusal.class));
  }

  @Test
  void aFileIsKnownByItsContentAndRefusedWhenCutShort() throws IOException {
    String xml = "<?xml version='1.0' encoding='%s'?>\r\n<EInvoice><Name>示例</Name></EInvoice>";
    Map<InvoiceFileType, byte[]> files =
        Map.of(
            InvoiceFileType.PDF, "%PDF-1.7\n1 0 obj<<>>endobj\n%%EOF\n".getBytes(UTF_8),
            InvoiceFileType.OFD, zipOf("OFD.xml"),
            InvoiceFileType.XML, ("\uFEFF" + xml.formatted("UTF-8")).getBytes(UTF_8),
            InvoiceFileType.PNG, picture("png"),
            InvoiceFileType.JPG, picture("jpg"));
    Random random = new Random(1);

    files.forEach(
        (type, file) -> {
          assertThat(InvoiceFileType.of(file)).contains(type);
          assertThat(InvoiceFileType.of(Arrays.copyOf(file, file.length / 2))).isEmpty();
          for (int i = 0; i < 100; i++) {
            byte[] damaged = file.clone();
            damaged[random.nextInt(file.length)] = (byte) random.nextInt();
            assertThat(InvoiceFileType.of(damaged).orElse(type)).isEqualTo(type);
          }
        });
    for (String encoding : List.of("GBK", "UTF-16", "x-UTF-16LE-BOM")) {
      assertThat(InvoiceFileType.of(xml.formatted(encoding).getBytes(Charset.forName(encoding))))
          .as(encoding)
          .contains(InvoiceFileType.XML);
    }
    assertThat(InvoiceFileType.of(zipOf("word/document.xml"))).isEmpty();
    assertThat(
            Stream.of(
                "",
                "text",
                "<html><script/></html>",
                "<a><s:script xmlns:s='http://www.w3.org/2000/svg'/></a>",
                "<!DOCTYPE a [<!ENTITY b 'c'>]><a>&b;</a>"))
        .allSatisfy(
            text -> assertThat(InvoiceFileType.of(text.getBytes(UTF_8))).as(text).isEmpty());
  }

  private static byte[] zipOf(String entry) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(entry));
    }
    return bytes.toByteArray();
  }

  private static byte[] picture(String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB), format, bytes);
    return bytes.toByteArray();
  }
}
