package dev.latchkey.testing;

import java.nio.file.Files;
import java.nio.file.Path;

/** The samples that gateways publish, which are not ours to ship. */
public final class PublishedSamples {
  private static final String PROPERTY = "latchkey.test.samples";
  private static final String BESIDE_THE_CHECKOUT = "../../shared/gateways/data";

  private PublishedSamples() {}

  /** For a test that needs {@link Prerequisite#GATEWAY_SAMPLES}. */
  public static Path of(String gateway) {
    return Path.of(System.getProperty(PROPERTY, BESIDE_THE_CHECKOUT), gateway);
  }

  /** A folder that was asked for by name must be there: its tests fail rather than skip. */
  static boolean areExpected() {
    return System.getProperty(PROPERTY) != null || Files.isDirectory(Path.of(BESIDE_THE_CHECKOUT));
  }
}
