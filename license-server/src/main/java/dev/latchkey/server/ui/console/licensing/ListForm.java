package dev.latchkey.server.ui.console.licensing;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.backoffice.licensing.Listing;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.values.WebLink;
import dev.latchkey.server.ui.console.reports.FieldError;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list's filters as they were typed, and the page that they gave. Bad input leaves the page
 * empty, and its error stands beside its field.
 */
public final class ListForm {
  private final RoutingContext request;
  private final Texts texts;
  private final List<Field> fields = new ArrayList<>();
  private Listing<?> listing = Listing.empty();
  private FieldError error = FieldError.NONE;

  /** The type is {@code select} or that of an input. */
  public record Field(String name, String label, String type, String value, List<Choice> choices) {}

  /** An entry of a select. */
  public record Choice(String value, String label) {}

  ListForm(RoutingContext request) {
    this.request = request;
    this.texts = Texts.of(request);
  }

  ListForm input(String name, String type, String labelKey) {
    fields.add(new Field(name, texts.get(labelKey), type, typed(name), List.of()));
    return this;
  }

  ListForm select(String name, String labelKey, Stream<Choice> known) {
    return select(name, labelKey, "list.any", known);
  }

  /** A value that is not among the choices, such as a deleted product, is added to them. */
  ListForm select(String name, String labelKey, String blankKey, Stream<Choice> known) {
    List<Choice> choices = new ArrayList<>(List.of(new Choice("", texts.get(blankKey))));
    known.forEach(choices::add);
    String value = typed(name);
    if (choices.stream().noneMatch(choice -> choice.value().equals(value))) {
      choices.add(new Choice(value, value));
    }
    fields.add(new Field(name, texts.get(labelKey), "select", value, choices));
    return this;
  }

  /** Each constant's label is the message {@code <family>.<name>}. */
  Stream<Choice> choices(String family, Enum<?>[] constants) {
    return Stream.of(constants)
        .map(EnumNames::name)
        .map(name -> new Choice(name, texts.of(family, name)));
  }

  <T> List<T> load(Supplier<Listing<T>> query) {
    try {
      Listing<T> found = query.get();
      listing = found;
      return found.items();
    } catch (Refusal e) {
      error = new FieldError(e.field().orElseThrow(() -> e), e.explainPlainly(texts));
      return List.of();
    }
  }

  Response show(TemplateInstance page) {
    return error.show(page);
  }

  public List<Field> fields() {
    return fields;
  }

  public boolean isRefused() {
    return !error.equals(FieldError.NONE);
  }

  public @Nullable String errorAt(String name) {
    return error.isAt(name) ? error.words() : null;
  }

  public boolean isFiltered() {
    return fields.stream().anyMatch(field -> !field.value().isBlank());
  }

  /** The message {@code <key>.one} or {@code <key>.many}; null when there is nothing to count. */
  public @Nullable String total(String key) {
    Long total = listing.total();
    return total == null || total == 0
        ? null
        : texts.of(key, total == 1 ? "one" : "many", String.format(Locale.ROOT, "%,d", total));
  }

  /** The path of the first page; null on that page. */
  public @Nullable String first() {
    return typed("after").isBlank() ? null : pathAfter("");
  }

  public @Nullable String next() {
    String next = listing.next();
    return next == null ? null : pathAfter(next);
  }

  private String pathAfter(String position) {
    return Stream.concat(
            fields.stream().map(field -> Map.entry(field.name(), field.value())),
            Stream.of(Map.entry("after", position)))
        .filter(pair -> !pair.getValue().isBlank())
        .map(pair -> pair.getKey() + "=" + WebLink.escape(pair.getValue()))
        .collect(Collectors.joining("&", request.normalizedPath() + "?", ""));
  }

  private String typed(String name) {
    return requireNonNullElse(request.request().getParam(name), "");
  }
}
