package dev.latchkey.server.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The samples that gateways publish. They are not ours to ship, so their tests are dynamic. */
public final class PublishedSamples {
  private static final String PROPERTY = "latchkey.test.samples";
  private static final Path BESIDE_THE_CHECKOUT = Path.of("../../shared/gateways/data");

  private PublishedSamples() {}

  /** Empty where there are none, unless they were asked for: then the test fails. */
  public static Optional<Path> of(String gateway) {
    String named = System.getProperty(PROPERTY);
    if (named == null) {
      return Optional.of(BESIDE_THE_CHECKOUT.resolve(gateway)).filter(Files::isDirectory);
    }
    Path folder = Path.of(named, gateway);
    assertThat(folder).as(PROPERTY).isDirectory();
    return Optional.of(folder);
  }
}
