package dev.latchkey.server.backoffice.imports.files;

import static dev.latchkey.server.backoffice.imports.words.Spelling.folded;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.latchkey.server.backoffice.imports.words.ImportedStatus;
import dev.latchkey.server.backoffice.imports.words.Spelling;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.values.CurrencyCode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the owner says a file's words mean. Keys are {@linkplain Spelling#folded folded}.
 *
 * @param columns from a heading, or a position such as {@code #3}, to a column or "ignore"
 * @param statuses from a word to a status
 * @param products from the file's name for a product to its id here, or "ignore"
 * @param product the id for rows that name none
 * @param currency for amounts that do not settle theirs
 */
public record ImportMapping(
    Map<String, String> columns,
    Map<String, String> statuses,
    Map<String, String> products,
    @Nullable String product,
    @Nullable CurrencyCode currency) {
  public static final ImportMapping NONE =
      new ImportMapping(Map.of(), Map.of(), Map.of(), null, null);
  public static final String IGNORE = "ignore";
  public static final int MAX_KB = 64;

  private static final Set<String> PARTS =
      Set.of("columns", "statuses", "products", "product", "currency");
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  /** Strictly: a misspelt part must not leave a column unread. */
  public static ImportMapping parse(String json) {
    JsonNode root;
    try {
      root = JSON.readTree(json.replaceFirst("^\uFEFF", ""));
    } catch (JacksonException e) {
      throw Refusal.invalid("import_mapping");
    }
    if (!root.isObject()
        || !root.properties().stream().allMatch(part -> PARTS.contains(part.getKey()))) {
      throw Refusal.invalid("import_mapping");
    }
    ImportMapping mapping =
        new ImportMapping(
            pairs(root.path("columns")),
            pairs(root.path("statuses")),
            pairs(root.path("products")),
            root.has("product") ? text(root.path("product")) : null,
            root.has("currency")
                ? CurrencyCode.parse(text(root.path("currency")))
                    .orElseThrow(() -> Refusal.invalid("import_mapping"))
                : null);
    mapping.columns.values().forEach(ImportMapping::columnCalled);
    mapping.statuses.keySet().forEach(mapping::status);
    return mapping;
  }

  public Optional<ImportedStatus> status(String word) {
    return answer(statuses, word)
        .map(name -> EnumNames.parse("statuses", ImportedStatus.class, name));
  }

  public Optional<String> productFor(String name) {
    return answer(products, name);
  }

  @Nullable String columnFor(String heading, int position) {
    return columns.getOrDefault("#" + (position + 1), columnFor(heading));
  }

  @Nullable String columnFor(String heading) {
    return answer(columns, heading).orElse(null);
  }

  /** Also as a report shows it, since another shop's id can look like a code and be masked. */
  private static Optional<String> answer(Map<String, String> part, String word) {
    return part.isEmpty()
        ? Optional.empty()
        : Optional.ofNullable(part.get(folded(word)))
            .or(() -> Optional.ofNullable(part.get(folded(Finding.quoted(word)))));
  }

  static @Nullable Column columnCalled(String name) {
    return name.equals(IGNORE) ? null : EnumNames.parse("columns", Column.class, name);
  }

  private static Map<String, String> pairs(JsonNode part) {
    if (!part.isMissingNode() && !part.isObject()) {
      throw Refusal.invalid("import_mapping");
    }
    Map<String, String> pairs = new HashMap<>();
    part.properties().forEach(pair -> pairs.put(folded(pair.getKey()), text(pair.getValue())));
    return Map.copyOf(pairs);
  }

  private static String text(JsonNode value) {
    if (!value.isTextual()) {
      throw Refusal.invalid("import_mapping");
    }
    return value.asText();
  }
}
