package dev.latchkey.server.backoffice.imports.files;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.latchkey.server.backoffice.imports.words.Heading;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.bson.types.ObjectId;

/** Reads what {@code mongoexport} writes: lines, an array or pretty, in extended JSON or plain. */
final class MongoExportReader {
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_TRAILING_COMMA).build();

  /** By their exact names: a document may have other fields that a header's name would match. */
  private static final Map<String, Column> FIELDS =
      Map.ofEntries(
          Map.entry("orderNo", Column.ORDER_NO),
          Map.entry("userEmail", Column.EMAIL),
          Map.entry("productId", Column.PRODUCT),
          Map.entry("amount", Column.AMOUNT),
          Map.entry("currency", Column.CURRENCY),
          Map.entry("status", Column.STATUS),
          Map.entry("licenseKey", Column.CODE),
          Map.entry("gatewayTradeNo", Column.TRADE_NO),
          Map.entry("paymentType", Column.METHOD),
          Map.entry("createdAt", Column.CREATED_AT),
          Map.entry("paidAt", Column.PAID_AT),
          Map.entry("refundedAt", Column.REFUNDED_AT),
          Map.entry("max_devices", Column.SEATS),
          Map.entry("activated_devices", Column.DEVICES),
          Map.entry("licenseDeviceId", Column.DEVICE));

  /** The old back end has no such fields, but a changed copy of it may. */
  private static final Pattern LIMIT =
      Pattern.compile("(?i)expir|revo[kc]|disabl|suspend|banned|blocked|valid_?(until|thr|to$)");

  /** Numbers between these, 2001 to 2286, are times in milliseconds. */
  private static final double FIRST_TIME = 1e12;

  private static final double LAST_TIME = 1e13;

  private MongoExportReader() {}

  /** One document a line, so a broken one costs only its own row. */
  static void readLines(TextFile file, RowHandler rows) throws IOException {
    TextFile.Guarded text = file.reader();
    try (BufferedReader lines = new BufferedReader(text)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        FilePosition place = text.next();
        text.passed(place.row());
        String document = Cell.of(line).value();
        if (document.isEmpty()) {
          continue;
        }
        try {
          add(
              place,
              JSON.reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(document),
              rows);
        } catch (JacksonException e) {
          rows.reject(Finding.of(place, FindingCause.NOT_AN_OBJECT));
        }
      }
    }
  }

  static void readStream(TextFile file, RowHandler rows) throws IOException {
    TextFile.Guarded text = file.reader();
    try (JsonParser parser = JSON.createParser(text)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
          FilePosition place = text.next();
          JsonNode document = requireNonNullElse(JSON.readTree(parser), JSON.nullNode());
          text.passed(place.row());
          add(place, document, rows);
        }
      }
    } catch (JacksonException e) {
      throw Finding.of(text.next(), FindingCause.BROKEN_JSON).raise();
    }
  }

  private static void add(FilePosition place, JsonNode document, RowHandler rows) {
    if (!document.isObject()) {
      rows.reject(Finding.of(place, FindingCause.NOT_AN_OBJECT));
      return;
    }
    Map<Column, Cell> cells = new EnumMap<>(Column.class);
    List<Header.Field> others = new ArrayList<>();
    List<Cell> line = new ArrayList<>();
    for (Map.Entry<String, JsonNode> property : document.properties()) {
      String name = property.getKey();
      String told = rows.mapping().columnFor(name);
      Column column = told == null ? FIELDS.get(name) : ImportMapping.columnCalled(told);
      Cell cell = cellOf(property.getValue());
      if (column != null && !cell.isBlank() && (told != null || !cells.containsKey(column))) {
        cells.put(column, cell);
      }
      if (told != null || (name.length() <= Heading.MAX_LENGTH && LIMIT.matcher(name).find())) {
        Header.Use use =
            told == null
                ? Header.Use.UNKNOWN
                : column == null ? Header.Use.IGNORED : Header.Use.MAPPED;
        others.add(new Header.Field(line.size(), Heading.of(name), use, column));
        line.add(cell);
      }
    }
    String id = document.path("_id").path("$oid").asText();
    if (ObjectId.isValid(id)) {
      // An ObjectId begins with the second in which it was made.
      Instant made = Instant.ofEpochSecond(new ObjectId(id).getTimestamp());
      cells.putIfAbsent(Column.CREATED_AT, Cell.of(made.toString()));
    }
    rows.accept(new Row(place, new Header(ExportLayout.OLD_BACK_END, others), cells, line));
  }

  private static Cell cellOf(JsonNode value) {
    if (value.isMissingNode() || value.isNull()) {
      return Cell.of("");
    }
    if (value.isTextual() || value.isBoolean()) {
      return Cell.of(value.asText());
    }
    if (value.isNumber()) {
      return numberOf(value.asText());
    }
    if (value.isArray()) {
      List<JsonNode> items = value.valueStream().filter(item -> !item.isNull()).toList();
      return items.stream().allMatch(JsonNode::isTextual)
          ? new Cell.Listed(items.stream().map(JsonNode::asText).toList())
          : new Cell.Other();
    }
    String wrapper = value.size() == 1 ? value.fieldNames().next() : "";
    return switch (wrapper) {
      case "$date", "$oid" -> cellOf(value.path(wrapper));
      case "$numberDouble", "$numberInt", "$numberLong", "$numberDecimal" ->
          numberOf(value.path(wrapper).asText());
      case "$undefined" -> Cell.of("");
      default -> new Cell.Other();
    };
  }

  private static Cell numberOf(String text) {
    try {
      BigDecimal number = new BigDecimal(text);
      boolean time = number.doubleValue() > FIRST_TIME && number.doubleValue() < LAST_TIME;
      return new Cell.Numeric(number, time ? Instant.ofEpochMilli(number.longValue()) : null);
    } catch (NumberFormatException e) {
      return Cell.of(text);
    }
  }
}
