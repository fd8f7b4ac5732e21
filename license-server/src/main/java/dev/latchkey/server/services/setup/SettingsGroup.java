package dev.latchkey.server.services.setup;

import dev.latchkey.server.platform.settings.Environment;
import java.util.List;
import java.util.function.Consumer;

/**
 * The settings of one outside service.
 *
 * @param id its name in routes
 * @param fields what the console shows
 * @param check throws {@link StartRefused} when the settings do not make sense together
 */
public record SettingsGroup(String id, List<Field> fields, Consumer<Environment> check) {

  /** One setting. The choices, if any, are for the form. */
  public record Field(String name, Kind kind, List<String> choices, Choosing choosing) {
    public Field(String name, Kind kind, List<String> choices) {
      this(name, kind, choices, Choosing.ONE);
    }

    public Field(String name, Kind kind) {
      this(name, kind, List.of());
    }
  }

  /** How many of a setting's choices the form takes. Several are joined with commas. */
  public enum Choosing {
    ONE,
    SEVERAL,
    SEVERAL_OR_OTHERS
  }

  /** How a setting is handled. */
  public enum Kind {
    /** Says where the secret is sent, so changing it means entering the secret again. */
    ADDRESS,
    ACCOUNT,
    /** Never shown again. */
    SECRET,
    OPTION
  }

  /** An operator who sets any part of the connection owns all of it. */
  boolean isSetIn(Environment environment) {
    return fields.stream()
        .anyMatch(
            field -> field.kind() != Kind.OPTION && environment.text(field.name()).isPresent());
  }
}
