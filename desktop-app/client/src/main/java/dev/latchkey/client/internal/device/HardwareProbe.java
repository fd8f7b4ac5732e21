package dev.latchkey.client.internal.device;

import dev.latchkey.protocol.Component;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One question to the machine's hardware. Reading may take minutes, or never end. */
@FunctionalInterface
public interface HardwareProbe {
  Reading read();

  /** What the machine says of itself, placeholders included. */
  record Reading(@Nullable String hostName, List<Identifier> identifiers) {
    static final Reading NOTHING = new Reading(null, List.of());

    Reading plus(Reading other) {
      return new Reading(
          hostName != null ? hostName : other.hostName,
          Stream.concat(identifiers.stream(), other.identifiers.stream()).toList());
    }
  }

  /** A raw serial number or address. */
  record Identifier(Component.Kind kind, String value) {}
}
