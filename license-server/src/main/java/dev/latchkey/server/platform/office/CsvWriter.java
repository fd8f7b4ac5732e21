package dev.latchkey.server.platform.office;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.server.platform.values.Money;
import dev.latchkey.server.platform.values.PlainText;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes CSV that a spreadsheet opens as it was meant: text stays text, and nothing is run. */
public final class CsvWriter {
  /** Without it, Excel reads the file in the system's code page. */
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** Also after a semicolon, where Excel starts a new cell in much of Europe. */
  private static final Pattern FORMULA = Pattern.compile("(^|;)(?=[\\p{Z}\\p{Cf}\"]*[-=+@－＝＋＠])");

  private static final Pattern NUMBER_OR_DATE = Pattern.compile("[\\d.][-\\d.,:/%eE+ ]*");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private final Writer out;
  private boolean inRow;

  public CsvWriter(OutputStream stream) throws IOException {
    out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    out.write(BYTE_ORDER_MARK);
  }

  /** The content of a file. */
  public interface Rows {
    void writeTo(CsvWriter csv) throws IOException;
  }

  /** A reply that a browser saves as {@code name}.csv. */
  public static Response download(String name, Rows rows) {
    StreamingOutput body =
        stream -> {
          CsvWriter csv = new CsvWriter(stream);
          rows.writeTo(csv);
          csv.flush();
        };
    return Response.ok(body, "text/csv; charset=utf-8")
        .header("Content-Disposition", "attachment; filename=\"" + name + ".csv\"")
        .build();
  }

  public CsvWriter text(String value) throws IOException {
    String text = FORMULA.matcher(PlainText.line(value, value.length())).replaceAll("$1'");
    // Excel keeps 15 digits of a number, quoted or not. A trailing tab makes it text, unseen.
    String end = NUMBER_OR_DATE.matcher(text).matches() ? "\t\"" : "\"";
    return cell('"' + text.replace("\"", "\"\"") + end);
  }

  public CsvWriter amount(Money money) throws IOException {
    return cell(money.decimal());
  }

  public CsvWriter count(long count) throws IOException {
    return cell(Long.toString(count));
  }

  public CsvWriter day(LocalDate day) throws IOException {
    return cell(day.toString());
  }

  public CsvWriter time(@Nullable Instant time, ZoneId zone) throws IOException {
    return cell(time == null ? "" : TIME.format(time.atZone(zone)));
  }

  public void endRow() throws IOException {
    out.write("\r\n");
    inRow = false;
  }

  public void flush() throws IOException {
    out.flush();
  }

  private CsvWriter cell(String written) throws IOException {
    if (inRow) {
      out.write(',');
    }
    out.write(written);
    inRow = true;
    return this;
  }
}
