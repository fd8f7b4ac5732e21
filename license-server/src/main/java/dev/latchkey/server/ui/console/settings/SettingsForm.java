package dev.latchkey.server.ui.console.settings;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.services.setup.LiveSettings;
import dev.latchkey.server.services.setup.SettingsGroup;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One group of settings as its page shows it. Only a gateway has a {@code notifyUrl}. */
public record SettingsForm(
    SettingsGroup group, List<LiveSettings.Shown> fields, @Nullable URI notifyUrl) {
  /** One value of a setting that is chosen from a list. */
  public record Choice(String value, String label, boolean chosen) {}

  public String id() {
    return group.id();
  }

  public boolean set() {
    return fields.stream().anyMatch(LiveSettings.Shown::set);
  }

  public int maxLength() {
    return Environment.MAX_LENGTH;
  }

  public boolean locked() {
    return fields.stream().allMatch(LiveSettings.Shown::fromEnvironment);
  }

  public boolean takesSeveral(LiveSettings.Shown field) {
    return choosing(field) != SettingsGroup.Choosing.ONE;
  }

  public boolean takesOthers(LiveSettings.Shown field) {
    return choosing(field) == SettingsGroup.Choosing.SEVERAL_OR_OTHERS;
  }

  /** What is saved comes first and in its order, even if the list lacks it, so a save keeps it. */
  public List<Choice> choices(LiveSettings.Shown field, Texts texts) {
    List<String> saved =
        Stream.of(requireNonNullElse(field.value(), "").split("[,，]"))
            .map(String::strip)
            .filter(value -> !value.isEmpty())
            .map(
                value ->
                    field.choices().stream()
                        .filter(value::equalsIgnoreCase)
                        .findFirst()
                        .orElse(value))
            .toList();
    return Stream.concat(saved.stream(), field.choices().stream())
        .distinct()
        .map(value -> new Choice(value, label(field, value, texts), saved.contains(value)))
        .toList();
  }

  private String label(LiveSettings.Shown field, String value, Texts texts) {
    return Stream.of(
            "choice." + field.name() + "." + value,
            "method." + id() + "." + value,
            "choice." + value)
        .filter(texts::has)
        .findFirst()
        .map(texts::get)
        .orElse(value);
  }

  private SettingsGroup.Choosing choosing(LiveSettings.Shown shown) {
    return group.fields().get(fields.indexOf(shown)).choosing();
  }
}
